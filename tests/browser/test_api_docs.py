from playwright.sync_api import expect

CONTRACTS = ["Accounts", "Tables", "Tournaments", "SobeSobe", "UNO", "Quarto", "Euchre", "Giretra"]


def test_the_api_docs_need_no_other_host_and_can_send_a_request(visit, site):
    page, asked = visit("/health"), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/api/docs")
    expect(page.locator(".opblock-tag > a")).to_have_text(CONTRACTS)

    route = page.locator("#operations-Quarto-games_quarto_rooms_create")
    route.locator(".opblock-summary-control").click()
    expect(route).to_contain_text("INVALID_NAME")
    route.get_by_role("button", name="Try it out").click()
    route.get_by_role("button", name="Execute").click()
    expect(route.locator(".live-responses-table .response .response-col_status")).to_have_text("201")
    assert [url for url in asked if not url.startswith((site.url, "data:", "blob:"))] == []
