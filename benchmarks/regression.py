"""The section on regression, and the jobs of its two sides, each of which runs in a process of its own."""
from pathlib import Path
from typing import Any

import numpy as np

import sides
from stopwatch import Answer, serve, timed
from tables import Lines, duration, table, verdict
from workloads import Array, saved, sized

COVARIATES = 5
LEVELS = (np.arange(100) + 0.5) / 100
# RLM's usual bound, in units of its scale.
TUNING = 1.345
# How far the two sides' coefficients may differ where they solve the same problem.
ACCURACY = 1e-6


def inputs() -> Path:
    """Each row has the covariates and then a sorted sample, whose mean and spread depend on them. Every tenth sample is moved."""
    random = np.random.default_rng(1)
    count = sized(2000, 60)
    covariates = random.normal(size=(count, COVARIATES))
    means = covariates @ np.linspace(-1, 1, COVARIATES) + random.normal(0, 0.5, count) + 10 * (np.arange(count) % 10 == 0)
    samples = means[:, None] + (2 + 0.2 * covariates[:, :1]) * random.normal(size=(count, len(LEVELS)))
    return saved("regression", np.hstack([covariates, np.sort(samples)]))


def split(file: str) -> tuple[Array, Array]:
    rows = np.load(file)
    return rows[:, :COVARIATES].copy(), rows[:, COVARIATES:].copy()


def our_model(file: str, budget: float, **options: Any) -> Answer:
    import huberot

    from caller import converged, warm

    covariates, samples = split(file)
    seconds, model = warm(lambda: huberot.regress(samples=samples, covariates=covariates, **options), budget)
    # The intercept, as the prediction at zero, is there with or without inference.
    origin = converged(model).predict([[0] * COVARIATES])[0].quantile(LEVELS)
    huberot.stop()
    return {"seconds": seconds}, origin


def rlm_loop(file: str, cutoff: float | None, errors: bool, chained: bool) -> Answer:
    """If chained, each level starts from the one before. With a cutoff the scale is held, and otherwise RLM estimates one at each level."""
    import statsmodels.api as sm

    covariates, samples = split(file)
    design = sm.add_constant(covariates)
    held = {} if cutoff is None else {"update_scale": False, "start_scale": cutoff / TUNING, "conv": "coefs", "tol": ACCURACY}

    def loop() -> Array:
        fits: list[Any] = []
        for quantiles in samples.T:
            start = None if not chained else fits[-1].params if fits else np.linalg.lstsq(design, quantiles)[0]
            fits.append(sm.RLM(quantiles, design, M=sm.robust.norms.HuberT(TUNING)).fit(start_params=start, **held))
            if errors:
                fits[-1].conf_int()
        return np.array([fit.params[0] for fit in fits])

    seconds, intercepts = timed(loop, budget=2, least=3)
    return {"seconds": seconds}, intercepts


def race(cutoff: float | None, inference: bool) -> Lines:
    file = inputs()
    options: dict[str, Any] = {"no_inference": not inference, **({} if cutoff is None else {"cutoff": cutoff, "leverage": "keep"})}
    ours = sides.ours("our_model", script=Path(__file__).name, file=file, budget=4, **options)
    for chained in (True,) if cutoff is not None else (True, False):
        peer = sides.peer("rlm_loop", file, script=Path(__file__).name, cutoff=cutoff, errors=inference, chained=chained)
        difference = np.abs(ours.result - peer.result).max()
        if cutoff is not None and not difference <= ACCURACY:
            raise RuntimeError(f"our result differs from that of RLM by {difference:.1e}")
        yield duration(ours.seconds) if chained else "", "chained" if chained else "plain", duration(peer.seconds), verdict(ours.seconds, peer.seconds), f"{difference:.0e}"


def regression() -> None:
    table(("2,000 inputs, five covariates and 100 levels, warm", "ours", "loop of `RLM`", "its time", "we are", "difference"), {
        "the same problem: c = 1, no limit on leverage": lambda: race(1, False),
        "each side's default fit": lambda: race(None, False),
        "the same with intervals, and for us with tests and residuals": lambda: race(None, True),
    })


if __name__ == "__main__":
    serve(our_model, rlm_loop)
