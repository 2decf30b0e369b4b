from tests.pages.driver import opened, ran, text


def test_one_lag_gives_no_verdict_and_a_way_to_more():
    app = opened("checking?data=lake-huron&order=2,0,0&lags=1")
    assert "is untested" in text(app)
    next(button for button in app.button if button.label == "Use more lags").click()
    assert "is adequate" in text(ran(app))
