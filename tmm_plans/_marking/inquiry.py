"""Goes through the readings of one position in order, and at each wrong one finds the mistake that explains it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from .._mechanism.assembly import Positions
from .._record import record
from .answers import PLANS
from .course import Key, Premises
from .evidence import Evidence
from .hypothesis import Hypothesis, Suspect
from .mistakes import Suspects
from .replay import Replay, Replayer
from .result import Status

_CLEAR_LEAD = 2.0  # in cost, of one cause over any other: about three to one
_PATIENCE = 12  # searches for a cause in one position, a fruitless one counting twice: past that, the work is at random
_EXCUSE = 9.0  # how much better still a cause must fit, to be laid on a reading that an earlier slip would excuse
_FRESH = "fresh"  # no mistake: the student went on from right results, not from their own wrong plan


@record
class Finding:
    evidence: Evidence
    status: Status
    replay: Replay  # the hypothesis as it stood after this reading
    due: complex | None = None  # in true units: what their own earlier results lead to, if those were wrong
    suspect: Suspect | None = None
    rivals: tuple[str, ...] = ()  # the causes that fit about equally, if none is named
    excused: bool = False  # it `follows` only because it rests on a slip that cannot be replayed


def inquire(replayer: Replayer, index: int, misdrawn: Positions | None = None) -> Iterator[Finding]:
    """A student whose mechanism is `misdrawn` may have taken the plans' directions from it."""
    replay, suspects = replayer.run(Hypothesis(replayer.scene)), Suspects(replayer, index)
    assert replay
    if misdrawn and (after := replayer.run(Hypothesis(Premises.of(replayer.study, index, misdrawn)))):
        replay = min(replay, after, key=lambda each: each.cost)
    patience = _PATIENCE
    spoilt, sound, settled = set[Key](), set[Key](), set[Key]()
    for number, each in enumerate(replayer.evidence):
        verdict, suspect, rivals = replay.verdicts[number], None, tuple[str, ...]()
        hypothesis, keys = replay.hypothesis, (each.key, *each.also)
        earlier = {key for key in spoilt if PLANS.index(key[0]) >= hypothesis.since}
        earlier |= {("lever", key[1]) for key in spoilt if key[0] == "velocity"}
        touched = bool(earlier & replayer.course.behind(keys, sound)) or hypothesis.scene is not replayer.scene
        touched |= each.paper in hypothesis.rescaled or (hypothesis.unturned and each.paper[0] == "lever")
        if not verdict.fits and not verdict.right and patience > 0:
            suspect, rivals, replay = _explain(replayer, suspects, replay, number, settled, bool(spoilt))
            patience -= 1 if suspect or verdict.excused else 2
        status: Status = "follows" if touched and (verdict.led_off or not verdict.right) else "ok"
        if suspect and suspect.cause == _FRESH:
            status, suspect = "ok", None
        elif suspect or not verdict.stands:
            status = "wrong"
        elif verdict.excused:
            status = "follows"
        if status != "ok":
            spoilt |= {each.key, *(key for move in replay.hypothesis.changes for key in move.finds)}
        if each.whole:
            settled.add(each.key)
            sound.update([each.key] if status == "ok" else [])
        due, excused = verdict.replayed if touched else None, status == "follows" and verdict.excused
        yield Finding(each, status, replay, due, suspect, rivals, excused)


def _explain(
    replayer: Replayer, suspects: Suspects, replay: Replay, number: int, settled: set[Key], spoilt: bool
) -> tuple[Suspect | None, tuple[str, ...], Replay]:
    """The likeliest mistake, judged by all the readings, later ones too; none unless it beats an arbitrary slip."""
    failing = replayer.evidence[number]
    if failing.key not in replayer.course.maker:  # the pole, given twice in different places
        return None, (), replay
    candidates = list(suspects.behind(failing, replay, replay.hypothesis, settled))
    if spoilt and PLANS.index(failing.paper[0]) > max(
        replay.hypothesis.since, PLANS.index(replayer.evidence[0].paper[0])
    ):
        fresh = replay.hypothesis.afresh(failing.paper[0], replayer.scene)
        own = {key for key in settled if key[0] == failing.paper[0]}
        others = [Suspect(_FRESH, fresh, -2), *suspects.behind(failing, replay, fresh, own)]
        candidates += [replace(suspect, odds=suspect.odds + 1.5) for suspect in others]
    runs = ((suspect, replayer.run(suspect.hypothesis, replay, number)) for suspect in candidates)
    scored = sorted(((run.cost + suspect.odds, suspect, run) for suspect, run in runs if run), key=lambda one: one[0])
    verdict = replay.verdicts[number]
    to_beat = replay.cost - verdict.cost
    if verdict.excused:
        to_beat -= _EXCUSE
    if not scored or scored[0][0] > to_beat:
        return None, (), replay
    lowest, best, run = scored[0]
    rivals = tuple(dict.fromkeys(suspect.cause for cost, suspect, _ in scored if cost < lowest + _CLEAR_LEAD))
    if len(rivals) == 1 or best.cause == _FRESH:
        return best, (), run
    return replace(best, cause="unknown"), tuple(cause for cause in rivals if cause != _FRESH), run
