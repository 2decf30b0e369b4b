from tests.pages.driver import control, opened, ran, text


def test_a_mystery_is_answered_with_the_model_from_the_stages():
    app = opened("practice?data=mystery:3:5&trend=1&order=1,0,0&level=3&mystery=5")
    control(app, "Check my guess").click()
    assert "Right: AR(1) and linear trend removed" in text(ran(app))
