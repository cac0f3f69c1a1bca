import datetime

from google.protobuf import timestamp_pb2 as _timestamp_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class EventType(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    PLAYER_JOINED: _ClassVar[EventType]
    PLAYER_LEFT: _ClassVar[EventType]
    GAME_STARTED: _ClassVar[EventType]
    ROUND_STARTED: _ClassVar[EventType]
    TRUMP_SELECTED: _ClassVar[EventType]
    CARD_DEALT: _ClassVar[EventType]
    PLAY_DECISION: _ClassVar[EventType]
    CARDS_EXCHANGED: _ClassVar[EventType]
    CARD_PLAYED: _ClassVar[EventType]
    TRICK_COMPLETED: _ClassVar[EventType]
    ROUND_COMPLETED: _ClassVar[EventType]
    GAME_COMPLETED: _ClassVar[EventType]
    PLAYER_TURN: _ClassVar[EventType]
    ERROR: _ClassVar[EventType]

class ActionType(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    ACTION_SELECT_TRUMP: _ClassVar[ActionType]
    ACTION_PLAY_DECISION: _ClassVar[ActionType]
    ACTION_EXCHANGE_CARDS: _ClassVar[ActionType]
    ACTION_PLAY_CARD: _ClassVar[ActionType]
    ACTION_LOOK: _ClassVar[ActionType]
PLAYER_JOINED: EventType
PLAYER_LEFT: EventType
GAME_STARTED: EventType
ROUND_STARTED: EventType
TRUMP_SELECTED: EventType
CARD_DEALT: EventType
PLAY_DECISION: EventType
CARDS_EXCHANGED: EventType
CARD_PLAYED: EventType
TRICK_COMPLETED: EventType
ROUND_COMPLETED: EventType
GAME_COMPLETED: EventType
PLAYER_TURN: EventType
ERROR: EventType
ACTION_SELECT_TRUMP: ActionType
ACTION_PLAY_DECISION: ActionType
ACTION_EXCHANGE_CARDS: ActionType
ACTION_PLAY_CARD: ActionType
ACTION_LOOK: ActionType

class SubscribeRequest(_message.Message):
    __slots__ = ("game_id", "access_token")
    GAME_ID_FIELD_NUMBER: _ClassVar[int]
    ACCESS_TOKEN_FIELD_NUMBER: _ClassVar[int]
    game_id: str
    access_token: str
    def __init__(self, game_id: _Optional[str] = ..., access_token: _Optional[str] = ...) -> None: ...

class GameEvent(_message.Message):
    __slots__ = ("game_id", "type", "timestamp", "player_joined", "player_left", "game_started", "round_started", "trump_selected", "card_dealt", "play_decision", "cards_exchanged", "card_played", "trick_completed", "round_completed", "game_completed", "player_turn", "error")
    GAME_ID_FIELD_NUMBER: _ClassVar[int]
    TYPE_FIELD_NUMBER: _ClassVar[int]
    TIMESTAMP_FIELD_NUMBER: _ClassVar[int]
    PLAYER_JOINED_FIELD_NUMBER: _ClassVar[int]
    PLAYER_LEFT_FIELD_NUMBER: _ClassVar[int]
    GAME_STARTED_FIELD_NUMBER: _ClassVar[int]
    ROUND_STARTED_FIELD_NUMBER: _ClassVar[int]
    TRUMP_SELECTED_FIELD_NUMBER: _ClassVar[int]
    CARD_DEALT_FIELD_NUMBER: _ClassVar[int]
    PLAY_DECISION_FIELD_NUMBER: _ClassVar[int]
    CARDS_EXCHANGED_FIELD_NUMBER: _ClassVar[int]
    CARD_PLAYED_FIELD_NUMBER: _ClassVar[int]
    TRICK_COMPLETED_FIELD_NUMBER: _ClassVar[int]
    ROUND_COMPLETED_FIELD_NUMBER: _ClassVar[int]
    GAME_COMPLETED_FIELD_NUMBER: _ClassVar[int]
    PLAYER_TURN_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    game_id: str
    type: EventType
    timestamp: _timestamp_pb2.Timestamp
    player_joined: PlayerJoinedEvent
    player_left: PlayerLeftEvent
    game_started: GameStartedEvent
    round_started: RoundStartedEvent
    trump_selected: TrumpSelectedEvent
    card_dealt: CardDealtEvent
    play_decision: PlayDecisionEvent
    cards_exchanged: CardsExchangedEvent
    card_played: CardPlayedEvent
    trick_completed: TrickCompletedEvent
    round_completed: RoundCompletedEvent
    game_completed: GameCompletedEvent
    player_turn: PlayerTurnEvent
    error: ErrorEvent
    def __init__(self, game_id: _Optional[str] = ..., type: _Optional[_Union[EventType, str]] = ..., timestamp: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., player_joined: _Optional[_Union[PlayerJoinedEvent, _Mapping]] = ..., player_left: _Optional[_Union[PlayerLeftEvent, _Mapping]] = ..., game_started: _Optional[_Union[GameStartedEvent, _Mapping]] = ..., round_started: _Optional[_Union[RoundStartedEvent, _Mapping]] = ..., trump_selected: _Optional[_Union[TrumpSelectedEvent, _Mapping]] = ..., card_dealt: _Optional[_Union[CardDealtEvent, _Mapping]] = ..., play_decision: _Optional[_Union[PlayDecisionEvent, _Mapping]] = ..., cards_exchanged: _Optional[_Union[CardsExchangedEvent, _Mapping]] = ..., card_played: _Optional[_Union[CardPlayedEvent, _Mapping]] = ..., trick_completed: _Optional[_Union[TrickCompletedEvent, _Mapping]] = ..., round_completed: _Optional[_Union[RoundCompletedEvent, _Mapping]] = ..., game_completed: _Optional[_Union[GameCompletedEvent, _Mapping]] = ..., player_turn: _Optional[_Union[PlayerTurnEvent, _Mapping]] = ..., error: _Optional[_Union[ErrorEvent, _Mapping]] = ...) -> None: ...

class PlayerJoinedEvent(_message.Message):
    __slots__ = ("user_id", "username", "display_name", "position")
    USER_ID_FIELD_NUMBER: _ClassVar[int]
    USERNAME_FIELD_NUMBER: _ClassVar[int]
    DISPLAY_NAME_FIELD_NUMBER: _ClassVar[int]
    POSITION_FIELD_NUMBER: _ClassVar[int]
    user_id: str
    username: str
    display_name: str
    position: int
    def __init__(self, user_id: _Optional[str] = ..., username: _Optional[str] = ..., display_name: _Optional[str] = ..., position: _Optional[int] = ...) -> None: ...

class PlayerLeftEvent(_message.Message):
    __slots__ = ("user_id", "position")
    USER_ID_FIELD_NUMBER: _ClassVar[int]
    POSITION_FIELD_NUMBER: _ClassVar[int]
    user_id: str
    position: int
    def __init__(self, user_id: _Optional[str] = ..., position: _Optional[int] = ...) -> None: ...

class GameStartedEvent(_message.Message):
    __slots__ = ("started_at", "dealer_position", "players")
    STARTED_AT_FIELD_NUMBER: _ClassVar[int]
    DEALER_POSITION_FIELD_NUMBER: _ClassVar[int]
    PLAYERS_FIELD_NUMBER: _ClassVar[int]
    started_at: _timestamp_pb2.Timestamp
    dealer_position: int
    players: _containers.RepeatedCompositeFieldContainer[PlayerInfo]
    def __init__(self, started_at: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., dealer_position: _Optional[int] = ..., players: _Optional[_Iterable[_Union[PlayerInfo, _Mapping]]] = ...) -> None: ...

class RoundStartedEvent(_message.Message):
    __slots__ = ("round_id", "round_number", "dealer_position", "party_player_position")
    ROUND_ID_FIELD_NUMBER: _ClassVar[int]
    ROUND_NUMBER_FIELD_NUMBER: _ClassVar[int]
    DEALER_POSITION_FIELD_NUMBER: _ClassVar[int]
    PARTY_PLAYER_POSITION_FIELD_NUMBER: _ClassVar[int]
    round_id: str
    round_number: int
    dealer_position: int
    party_player_position: int
    def __init__(self, round_id: _Optional[str] = ..., round_number: _Optional[int] = ..., dealer_position: _Optional[int] = ..., party_player_position: _Optional[int] = ...) -> None: ...

class TrumpSelectedEvent(_message.Message):
    __slots__ = ("trump_suit", "selected_before_dealing", "trick_value")
    TRUMP_SUIT_FIELD_NUMBER: _ClassVar[int]
    SELECTED_BEFORE_DEALING_FIELD_NUMBER: _ClassVar[int]
    TRICK_VALUE_FIELD_NUMBER: _ClassVar[int]
    trump_suit: str
    selected_before_dealing: bool
    trick_value: int
    def __init__(self, trump_suit: _Optional[str] = ..., selected_before_dealing: _Optional[bool] = ..., trick_value: _Optional[int] = ...) -> None: ...

class CardDealtEvent(_message.Message):
    __slots__ = ("cards",)
    CARDS_FIELD_NUMBER: _ClassVar[int]
    cards: _containers.RepeatedCompositeFieldContainer[Card]
    def __init__(self, cards: _Optional[_Iterable[_Union[Card, _Mapping]]] = ...) -> None: ...

class PlayDecisionEvent(_message.Message):
    __slots__ = ("position", "will_play")
    POSITION_FIELD_NUMBER: _ClassVar[int]
    WILL_PLAY_FIELD_NUMBER: _ClassVar[int]
    position: int
    will_play: bool
    def __init__(self, position: _Optional[int] = ..., will_play: _Optional[bool] = ...) -> None: ...

class CardsExchangedEvent(_message.Message):
    __slots__ = ("position", "card_count", "new_cards")
    POSITION_FIELD_NUMBER: _ClassVar[int]
    CARD_COUNT_FIELD_NUMBER: _ClassVar[int]
    NEW_CARDS_FIELD_NUMBER: _ClassVar[int]
    position: int
    card_count: int
    new_cards: _containers.RepeatedCompositeFieldContainer[Card]
    def __init__(self, position: _Optional[int] = ..., card_count: _Optional[int] = ..., new_cards: _Optional[_Iterable[_Union[Card, _Mapping]]] = ...) -> None: ...

class CardPlayedEvent(_message.Message):
    __slots__ = ("position", "card", "trick_number")
    POSITION_FIELD_NUMBER: _ClassVar[int]
    CARD_FIELD_NUMBER: _ClassVar[int]
    TRICK_NUMBER_FIELD_NUMBER: _ClassVar[int]
    position: int
    card: Card
    trick_number: int
    def __init__(self, position: _Optional[int] = ..., card: _Optional[_Union[Card, _Mapping]] = ..., trick_number: _Optional[int] = ...) -> None: ...

class TrickCompletedEvent(_message.Message):
    __slots__ = ("trick_number", "winner_position", "cards_played")
    TRICK_NUMBER_FIELD_NUMBER: _ClassVar[int]
    WINNER_POSITION_FIELD_NUMBER: _ClassVar[int]
    CARDS_PLAYED_FIELD_NUMBER: _ClassVar[int]
    trick_number: int
    winner_position: int
    cards_played: _containers.RepeatedCompositeFieldContainer[CardPlay]
    def __init__(self, trick_number: _Optional[int] = ..., winner_position: _Optional[int] = ..., cards_played: _Optional[_Iterable[_Union[CardPlay, _Mapping]]] = ...) -> None: ...

class RoundCompletedEvent(_message.Message):
    __slots__ = ("round_id", "round_number", "scores")
    ROUND_ID_FIELD_NUMBER: _ClassVar[int]
    ROUND_NUMBER_FIELD_NUMBER: _ClassVar[int]
    SCORES_FIELD_NUMBER: _ClassVar[int]
    round_id: str
    round_number: int
    scores: _containers.RepeatedCompositeFieldContainer[RoundScore]
    def __init__(self, round_id: _Optional[str] = ..., round_number: _Optional[int] = ..., scores: _Optional[_Iterable[_Union[RoundScore, _Mapping]]] = ...) -> None: ...

class GameCompletedEvent(_message.Message):
    __slots__ = ("game_id", "winner_position", "winner_user_id", "final_scores", "completed_at")
    GAME_ID_FIELD_NUMBER: _ClassVar[int]
    WINNER_POSITION_FIELD_NUMBER: _ClassVar[int]
    WINNER_USER_ID_FIELD_NUMBER: _ClassVar[int]
    FINAL_SCORES_FIELD_NUMBER: _ClassVar[int]
    COMPLETED_AT_FIELD_NUMBER: _ClassVar[int]
    game_id: str
    winner_position: int
    winner_user_id: str
    final_scores: _containers.RepeatedCompositeFieldContainer[FinalScore]
    completed_at: _timestamp_pb2.Timestamp
    def __init__(self, game_id: _Optional[str] = ..., winner_position: _Optional[int] = ..., winner_user_id: _Optional[str] = ..., final_scores: _Optional[_Iterable[_Union[FinalScore, _Mapping]]] = ..., completed_at: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ...) -> None: ...

class PlayerTurnEvent(_message.Message):
    __slots__ = ("position", "action_required", "timeout_seconds")
    POSITION_FIELD_NUMBER: _ClassVar[int]
    ACTION_REQUIRED_FIELD_NUMBER: _ClassVar[int]
    TIMEOUT_SECONDS_FIELD_NUMBER: _ClassVar[int]
    position: int
    action_required: str
    timeout_seconds: int
    def __init__(self, position: _Optional[int] = ..., action_required: _Optional[str] = ..., timeout_seconds: _Optional[int] = ...) -> None: ...

class ErrorEvent(_message.Message):
    __slots__ = ("error_code", "message", "details")
    class DetailsEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    ERROR_CODE_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    DETAILS_FIELD_NUMBER: _ClassVar[int]
    error_code: str
    message: str
    details: _containers.ScalarMap[str, str]
    def __init__(self, error_code: _Optional[str] = ..., message: _Optional[str] = ..., details: _Optional[_Mapping[str, str]] = ...) -> None: ...

class PlayerAction(_message.Message):
    __slots__ = ("game_id", "access_token", "action_type", "select_trump", "play_decision", "exchange_cards", "play_card")
    GAME_ID_FIELD_NUMBER: _ClassVar[int]
    ACCESS_TOKEN_FIELD_NUMBER: _ClassVar[int]
    ACTION_TYPE_FIELD_NUMBER: _ClassVar[int]
    SELECT_TRUMP_FIELD_NUMBER: _ClassVar[int]
    PLAY_DECISION_FIELD_NUMBER: _ClassVar[int]
    EXCHANGE_CARDS_FIELD_NUMBER: _ClassVar[int]
    PLAY_CARD_FIELD_NUMBER: _ClassVar[int]
    game_id: str
    access_token: str
    action_type: ActionType
    select_trump: SelectTrumpAction
    play_decision: PlayDecisionAction
    exchange_cards: ExchangeCardsAction
    play_card: PlayCardAction
    def __init__(self, game_id: _Optional[str] = ..., access_token: _Optional[str] = ..., action_type: _Optional[_Union[ActionType, str]] = ..., select_trump: _Optional[_Union[SelectTrumpAction, _Mapping]] = ..., play_decision: _Optional[_Union[PlayDecisionAction, _Mapping]] = ..., exchange_cards: _Optional[_Union[ExchangeCardsAction, _Mapping]] = ..., play_card: _Optional[_Union[PlayCardAction, _Mapping]] = ...) -> None: ...

class SelectTrumpAction(_message.Message):
    __slots__ = ("trump_suit", "selected_before_dealing")
    TRUMP_SUIT_FIELD_NUMBER: _ClassVar[int]
    SELECTED_BEFORE_DEALING_FIELD_NUMBER: _ClassVar[int]
    trump_suit: str
    selected_before_dealing: bool
    def __init__(self, trump_suit: _Optional[str] = ..., selected_before_dealing: _Optional[bool] = ...) -> None: ...

class PlayDecisionAction(_message.Message):
    __slots__ = ("will_play",)
    WILL_PLAY_FIELD_NUMBER: _ClassVar[int]
    will_play: bool
    def __init__(self, will_play: _Optional[bool] = ...) -> None: ...

class ExchangeCardsAction(_message.Message):
    __slots__ = ("cards_to_exchange",)
    CARDS_TO_EXCHANGE_FIELD_NUMBER: _ClassVar[int]
    cards_to_exchange: _containers.RepeatedCompositeFieldContainer[Card]
    def __init__(self, cards_to_exchange: _Optional[_Iterable[_Union[Card, _Mapping]]] = ...) -> None: ...

class PlayCardAction(_message.Message):
    __slots__ = ("card",)
    CARD_FIELD_NUMBER: _ClassVar[int]
    card: Card
    def __init__(self, card: _Optional[_Union[Card, _Mapping]] = ...) -> None: ...

class ActionResponse(_message.Message):
    __slots__ = ("success", "error_code", "error_message")
    SUCCESS_FIELD_NUMBER: _ClassVar[int]
    ERROR_CODE_FIELD_NUMBER: _ClassVar[int]
    ERROR_MESSAGE_FIELD_NUMBER: _ClassVar[int]
    success: bool
    error_code: str
    error_message: str
    def __init__(self, success: _Optional[bool] = ..., error_code: _Optional[str] = ..., error_message: _Optional[str] = ...) -> None: ...

class HeartbeatRequest(_message.Message):
    __slots__ = ("game_id",)
    GAME_ID_FIELD_NUMBER: _ClassVar[int]
    game_id: str
    def __init__(self, game_id: _Optional[str] = ...) -> None: ...

class HeartbeatResponse(_message.Message):
    __slots__ = ("server_time",)
    SERVER_TIME_FIELD_NUMBER: _ClassVar[int]
    server_time: _timestamp_pb2.Timestamp
    def __init__(self, server_time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ...) -> None: ...

class Card(_message.Message):
    __slots__ = ("rank", "suit")
    RANK_FIELD_NUMBER: _ClassVar[int]
    SUIT_FIELD_NUMBER: _ClassVar[int]
    rank: str
    suit: str
    def __init__(self, rank: _Optional[str] = ..., suit: _Optional[str] = ...) -> None: ...

class PlayerInfo(_message.Message):
    __slots__ = ("user_id", "username", "display_name", "position", "current_points")
    USER_ID_FIELD_NUMBER: _ClassVar[int]
    USERNAME_FIELD_NUMBER: _ClassVar[int]
    DISPLAY_NAME_FIELD_NUMBER: _ClassVar[int]
    POSITION_FIELD_NUMBER: _ClassVar[int]
    CURRENT_POINTS_FIELD_NUMBER: _ClassVar[int]
    user_id: str
    username: str
    display_name: str
    position: int
    current_points: int
    def __init__(self, user_id: _Optional[str] = ..., username: _Optional[str] = ..., display_name: _Optional[str] = ..., position: _Optional[int] = ..., current_points: _Optional[int] = ...) -> None: ...

class CardPlay(_message.Message):
    __slots__ = ("position", "card")
    POSITION_FIELD_NUMBER: _ClassVar[int]
    CARD_FIELD_NUMBER: _ClassVar[int]
    position: int
    card: Card
    def __init__(self, position: _Optional[int] = ..., card: _Optional[_Union[Card, _Mapping]] = ...) -> None: ...

class RoundScore(_message.Message):
    __slots__ = ("position", "points_change", "points_after", "tricks_won", "is_penalty", "is_party_player")
    POSITION_FIELD_NUMBER: _ClassVar[int]
    POINTS_CHANGE_FIELD_NUMBER: _ClassVar[int]
    POINTS_AFTER_FIELD_NUMBER: _ClassVar[int]
    TRICKS_WON_FIELD_NUMBER: _ClassVar[int]
    IS_PENALTY_FIELD_NUMBER: _ClassVar[int]
    IS_PARTY_PLAYER_FIELD_NUMBER: _ClassVar[int]
    position: int
    points_change: int
    points_after: int
    tricks_won: int
    is_penalty: bool
    is_party_player: bool
    def __init__(self, position: _Optional[int] = ..., points_change: _Optional[int] = ..., points_after: _Optional[int] = ..., tricks_won: _Optional[int] = ..., is_penalty: _Optional[bool] = ..., is_party_player: _Optional[bool] = ...) -> None: ...

class FinalScore(_message.Message):
    __slots__ = ("position", "user_id", "final_points", "prize_won")
    POSITION_FIELD_NUMBER: _ClassVar[int]
    USER_ID_FIELD_NUMBER: _ClassVar[int]
    FINAL_POINTS_FIELD_NUMBER: _ClassVar[int]
    PRIZE_WON_FIELD_NUMBER: _ClassVar[int]
    position: int
    user_id: str
    final_points: int
    prize_won: float
    def __init__(self, position: _Optional[int] = ..., user_id: _Optional[str] = ..., final_points: _Optional[int] = ..., prize_won: _Optional[float] = ...) -> None: ...
