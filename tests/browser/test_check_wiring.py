"""Check the wiring, whose watch of the inputs the front end must follow by itself."""


def test_the_inputs_of_a_simulated_chip_are_watched_and_shown(user):
    user.open_integration()
    row = user.page.locator("ha-config-entry-row").filter(has_text="Tower")
    row.get_by_role("button", name="Configure").first.click()
    user.choose("Check the wiring")
    user.choose("Start")
    user.choose("One input's wire is loose")
    text, question = user.page.locator("step-flow-menu ha-markdown-element"), ""
    user.sees("5 V")
    while "Next come the inputs" not in (
        question := user.waits_until(
            text.inner_text, lambda now, last=question: now not in ("", last)
        )
    ):
        user.pick(question.partition("The simulation suggests: ")[2].strip() or "Done")
    user.screenshot("before the inputs")
    user.pick("Start")

    user.sees("Nothing changed on GPIO 24")
    user.sees("(GPIO 26) is high: released. Changes: 2")
    user.screenshot("inputs")
    user.pick("Yes")
    user.sees("The input on GPIO 24 stays off.")
