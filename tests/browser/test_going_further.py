def test_from_a_monthly_record_to_the_reservoir(server, visit):
    student = visit(server, "observation").choose("Data", "Lake Shasta").go("Synthetic records")
    student.choose("Generator", "Thomas-Fiering").choose("Route to skewness", "None").sees("are negative")
    assert student.download("Traces as CSV").count(b"\n") == 455
    student.tick("Cut negative values to zero").sees("were cut to zero").tab("Reservoir")
    before = student.sees("The record alone asks for", "With no persistence").text
    assert student.slide("Demand", 5).text.partition("asks for")[2] != before.partition("asks for")[2]


def test_the_watersheds_flow_goes_to_the_stages(server, visit):
    student = visit(server, "physical").choose("Rain from year", "AR(1)").sees("makes it ARMA(2,1)")
    student.press("to the stages").sees("Simulated watershed flow", "2,000 values")
