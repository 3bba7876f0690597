"""The chapter on a planetary reducer: its teeth, each condition with its numbers, its speeds and its plans."""

from __future__ import annotations

from tmm_plans._drawing.display import Words
from tmm_plans._solution.working import Working, listed
from tmm_plans._words.catalogue import say

from ..train.chapter import stated_teeth, work_out_plans
from .checks import limit_words
from .conditions import ToothSet
from .stage import Stage


def work_out(work: Working, stage: Stage) -> Words:
    teeth, counts = stage.teeth, stated_teeth(work, stage.gearing.train)
    work.chapter("planetary:title")
    work.section(work.plain("planetary:teeth"))
    _data(work, teeth, counts)
    _ratio(work, teeth)
    _conditions(work, teeth)
    work.section(work.plain("planetary:speeds"))
    _speeds(work, stage)
    work_out_plans(work, stage.gearing, "planetary")
    failed = [condition for condition, met in teeth.met.items() if not met]
    if not failed:
        return work.phrase("planetary:summary", teeth=counts, ratio=teeth.ratio)
    conditions = listed(say(work.names.language, f"planetary.condition.{each}").lower() for each in failed)
    return work.phrase("planetary:summary_failed", teeth=counts, ratio=teeth.ratio, failed=conditions)


def _data(work: Working, teeth: ToothSet, counts: Words) -> None:
    reducer = teeth.reducer
    scheme = say(work.names.language, f"planetary.scheme.{reducer.scheme.name}")
    work.say("planetary:data", scheme=scheme, fixed=reducer.scheme.wheels[3], planets=teeth.k)
    if teeth.wanted:
        work.add("planetary:wanted", ratio=teeth.wanted)
    if reducer.teeth:
        work.say("planetary:given", teeth=counts)
    else:
        work.say("planetary:found", most=str(reducer.most), teeth=counts)


def _ratio(work: Working, teeth: ToothSet) -> None:
    work.say("planetary:willis", fixed=teeth.reducer.scheme.wheels[3])
    work.find(teeth.ratio)
    if teeth.carrier_drives:
        work.say("planetary:inverse")
        work.find(teeth.reduction)
    if teeth.deviation:
        work.say("planetary:ratio", tolerance=work.number(teeth.tolerance.size))
        work.find(teeth.deviation)
        work.say(_verdict(teeth, "ratio"))


def _conditions(work: Working, teeth: ToothSet) -> None:
    work.say("planetary:coaxiality")
    work.find(*teeth.distances)
    work.say(_verdict(teeth, "coaxiality"))
    if teeth.reducer.planets == 1:
        work.say("planetary:lone")
    else:
        work.say("planetary:neighbourhood")
        work.find(teeth.sine, teeth.bound)
        work.say(_verdict(teeth, "neighbourhood"))
        work.say("planetary:assembly", turns=teeth.turns)
        work.find(teeth.assembly)
        work.say(_verdict(teeth, "assembly"))
        if not teeth.met["assembly"]:
            work.add("planetary:no_turns")
    work.say("planetary:least_teeth", limits=limit_words(teeth.limits))
    work.add(_verdict(teeth, "least_teeth"))


def _verdict(teeth: ToothSet, condition: str) -> str:
    return "planetary:met" if teeth.met[condition] else "planetary:not_met"


def _speeds(work: Working, stage: Stage) -> None:
    work.say("train:assumed_speed" if stage.gearing.speeds.assumed else "planetary:known")
    known, other = stage.shafts
    work.values([stage.omega[known]])
    work.say("train:others")
    work.find(stage.omega[other], stage.omega["2"])
