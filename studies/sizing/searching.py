"""From a drafted study to its result: each layout's first designs, and then the front of all layouts.

The last search is an ordinary run of the final study, so that its file gives the same front again.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from ...optim.fronts import thinned
from ...optim.search import Outcome
from ..alternatives import CombinedOutcome
from ..definition import ALTERNATIVE, Definition
from ..execution.options import RunOptions
from ..execution.solving import decide
from ..results.decision import Decision
from ..results.infeasibility import NoFeasibleDesign
from ..results.sizing_record import fingerprint
from .first_designs import CARRIED_OVER, FRONT_SHARE, MOST_WIDENINGS, FirstDesigns
from .layouts import defined
from .obstacles import no_layout_in_words
from .plan import Plan
from .ranges import as_starts, with_wider_ranges
from .study_text import Draft
from .tally import Tally

_FEW = 1000  # evaluations of a layout, up to which `auto` would take the model for a costly one
_A_VARIABLE, _LEAST_BUDGET = 2600, 120_000  # evaluations for each variable of each layout, and in all


@dataclass(frozen=True)
class Sized:
    """The final study and its result. The outcome counts the evaluations and the time of all searches."""

    draft: Draft
    definition: Definition
    outcome: Outcome
    decision: Decision


def usual_budget(draft: Draft) -> int:
    """Less where a design takes longer to rate, so that a long load spectrum costs time only as its square root."""
    budget = max(_A_VARIABLE * sum(len(plan.variables) for plan in draft.plans), _LEAST_BUDGET)
    return int(budget / math.sqrt(draft.rating_cost))


def with_budget(draft: Draft, evaluations: float) -> Draft:
    return replace(draft, solver={**draft.solver, "max_evaluations": max(int(evaluations), 1)})


def search_sizes(draft: Draft, options: RunOptions, *, prices: bool = False) -> Sized:
    """A `max_evaluations` of the draft covers all searches. Raises NoFeasibleDesign if no layout has a design."""
    definition, strict = defined(draft), "max_evaluations" in draft.solver
    tally = Tally(definition.settings.max_evaluations if strict else usual_budget(draft), strict, options)
    with options.rating(definition) as rating:
        first = FirstDesigns(draft, tally, rating)
        first.refine_masses()
        first.refine_fronts()
    if len(first.obstacles) == len(draft.plans):
        lines = [no_layout_in_words(first.obstacles, draft.left_out)]
        if tally.budget < (usual := usual_budget(draft)):
            lines.append(
                f"The search had only {tally.budget:,} of its usual {usual:,} evaluations, so it may be wrong."
            )
        raise NoFeasibleDesign("\n".join(lines))

    sized = _front(first.draft(), tally, prices)
    for _ in range(MOST_WIDENINGS):
        wider = _widened(sized)
        if wider is None or options.stop.due() or tally.allowed(tally.budget) < FRONT_SHARE * tally.budget / 2:
            break
        sized = _front(wider, tally, prices)
    # The last search began from the refined designs, so only the refinements are independent of each other.
    confirmed = tuple(first.confirmed(end, float(least)) for end, least in enumerate(sized.outcome.costs.min(axis=0)))
    return replace(sized, outcome=replace(tally.counted_into(sized.outcome), confirmed=confirmed))


def _front(draft: Draft, tally: Tally, prices: bool) -> Sized:
    budget = tally.allowed(FRONT_SHARE * tally.budget)
    draft = with_budget(draft, budget)
    if draft.solver["name"] == "auto" and budget <= _FEW * len(draft.plans):
        draft = replace(draft, solver={**draft.solver, "name": "nsga2"})
    draft = replace(draft, searched="" if tally.stop.due() else fingerprint(defined(draft)))
    definition = defined(draft)
    outcome, decision = decide(definition, tally.options(), prices=prices)
    tally.add_outcome(outcome)
    return Sized(draft, definition, outcome, decision)


def _widened(sized: Sized) -> Draft | None:
    """The next study, if a range holds back an end of the front or the recommended design."""
    outcome, studies = sized.outcome, sized.definition.alternatives
    assert isinstance(outcome, CombinedOutcome)
    chosen = outcome.front.take(np.array([sized.decision.row, *outcome.costs.argmin(axis=0)]))
    plans: list[Plan] = []
    for plan in sized.draft.plans:
        own = chosen.take(np.flatnonzero(chosen.values[ALTERNATIVE] == plan.name))
        plans.append(with_wider_ranges(plan, studies[plan.name], own) if len(own) else plan)
    if plans == list(sized.draft.plans):
        return None
    for index, plan in enumerate(plans):
        if front := outcome.fronts.get(plan.name):
            costs = np.column_stack([front.values[aim.name] for aim in sized.definition.objectives])
            wins = plan.name in outcome.front.values[ALTERNATIVE]
            rows = thinned(np.log(costs), CARRIED_OVER) if wins else costs.argmin(axis=0)
            plans[index] = replace(plan, starts=as_starts(studies[plan.name], front.take(rows)))
    return replace(sized.draft, plans=plans)
