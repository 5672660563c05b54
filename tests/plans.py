"""Plans as projects, for the tests that need only the plan."""

from zonify import Project, Run
from zonify.actions.solving import solve_rest


def project_of(plan, **fields):
    return Project(plan.city, (Run((plan,)),), **fields)


def asked_with(plan, settings):
    """The same zones, as if they had been solved with other settings."""
    return plan.made_for(plan.problem.with_settings(settings), settings)


def solved_again(plan):
    return solve_rest(project_of(plan)).plan
