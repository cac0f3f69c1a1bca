// Signing in or up in another tab changes the CSRF cookie. Every form takes its token from the cookie as it is sent.
{
  const prefix = `${document.currentScript.dataset.cookie}=`;

  function mend(field) {
    const cookie = document.cookie.split("; ").find((pair) => pair.startsWith(prefix));
    if (cookie) field.value = cookie.slice(prefix.length);
    else document.cookie = `${prefix}${field.value}; path=/; samesite=lax${location.protocol === "https:" ? "; secure" : ""}`;
  }

  document.addEventListener(
    "submit",
    ({ target }) => {
      const field = target.querySelector('[name="csrfmiddlewaretoken"]');
      try {
        if (field) mend(field);
      } catch {
        // Cookies are hidden from scripts, so the page's own token must do.
      }
    },
    { capture: true },
  );
}
