from commands import plan_of

from wsnopt.study.analysis.claims import overall
from wsnopt.study.report.verdict_plots import counted
from wsnopt.study.report.verdicts import read_claims


def test_the_pictured_rows_give_each_claim_its_overall_verdict():
    claims = read_claims(plan_of(scale="archived"))
    pictured = overall(counted(claims))
    assert ("molina2008", "feasible-repaired") in pictured
    assert pictured.to_dict() == overall(claims)[pictured.index].to_dict()
