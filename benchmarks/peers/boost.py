"""boost.py FILE: tunes and fits XGBoost to the claim counts, and prints what it chose and its time as JSON."""
import json
import sys
import time

import numpy as np
import pandas as pd
import xgboost

SETTINGS = {
    "objective": "count:poisson",
    "tree_method": "hist",
    "eta": 0.15,
    "subsample": 0.8,
    "colsample_bytree": 0.8,
    "min_child_weight": 20,
    "max_delta_step": 0.3,
}


def main(path: str) -> None:
    policies = pd.read_csv(path)
    start = time.perf_counter()
    claims, exposure = policies.pop("ClaimNb"), policies.pop("Exposure")
    margin = np.log(exposure * claims.sum() / exposure.sum())
    everything = xgboost.DMatrix(pd.get_dummies(policies).to_numpy("float32"), claims, base_margin=margin)
    is_judge = np.random.default_rng(1).random(len(claims)) < 0.2
    fitting, judging = everything.slice(np.flatnonzero(~is_judge)), everything.slice(np.flatnonzero(is_judge))

    def trial(depth: int) -> tuple[float, int, int]:
        model = xgboost.train(
            SETTINGS | {"max_depth": depth}, fitting, 1500, evals=[(judging, "judging")], early_stopping_rounds=40, verbose_eval=False
        )
        return model.best_score, depth, model.best_iteration + 1

    _, depth, trees = min(map(trial, (1, 2, 4, 6)))
    xgboost.train(SETTINGS | {"max_depth": depth}, everything, trees)
    print(json.dumps({"depth": depth, "trees": trees, "seconds": {"fit": time.perf_counter() - start}}))


if __name__ == "__main__":
    main(*sys.argv[1:])
