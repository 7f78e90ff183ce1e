"""fit.py scikit-learn|glum french|wide FILE: fits the model, and prints its deviance and times as JSON."""
import json
import sys
import time
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.linear_model import PoissonRegressor, TweedieRegressor
from sklearn.metrics import mean_tweedie_deviance


def french(path: str) -> tuple[pd.DataFrame, pd.Series, pd.Series]:
    table = pd.read_csv(path, dtype=dict.fromkeys(["Area", "VehPower", "VehBrand", "VehGas", "Region"], "category"))
    terms = table.select_dtypes("category").assign(
        VehAge=pd.Categorical(np.digitize(table.VehAge, [1, 11])),
        DrivAge=pd.Categorical(np.digitize(table.DrivAge, [21, 26, 31, 41, 51, 71])),
        BonusMalus=table.BonusMalus.astype(float),
        Density=np.log(table.Density),
    )
    return terms, table.ClaimNb / table.Exposure, table.Exposure


def wide(path: str) -> tuple[pd.DataFrame, pd.Series, pd.Series]:
    table = pd.read_csv(path, dtype=dict.fromkeys([*(f"f{number}" for number in range(1, 21)), "postcode"], "category"))
    terms = table.select_dtypes("category").assign(mileage=table.mileage.astype(float), value=np.log(table.value))
    return terms, table.loss / table.exposure, table.exposure


def sparse_design(terms: pd.DataFrame) -> sparse.csr_matrix:
    def columns(term: pd.Series) -> sparse.csr_matrix:
        if term.dtype != "category":
            return sparse.csr_matrix(term.to_numpy()[:, None])
        return sparse.csr_matrix((np.ones(len(term)), term.cat.codes, np.arange(len(term) + 1)))[:, 1:]

    return sparse.hstack([columns(terms[name]) for name in terms], format="csr")


def main(peer: str, workload: str, path: str) -> None:
    is_french = workload == "french"
    terms, rate, exposure = french(path) if is_french else wide(path)
    power = 1 if is_french else 1.5
    model: Any
    if peer == "glum":
        from glum import GeneralizedLinearRegressor, TweedieDistribution

        design = terms
        model = GeneralizedLinearRegressor(family=TweedieDistribution(power), link="log", alpha=0, drop_first=True)
    else:
        design = pd.get_dummies(terms, drop_first=True).to_numpy(float) if is_french else sparse_design(terms)
        model = TweedieRegressor(power=power, link="log", alpha=0, solver="newton-cholesky")
        if is_french:
            model = PoissonRegressor(alpha=0, solver="newton-cholesky")

    # A short fit is repeated, so that the peer is warm too.
    times = []
    for _ in range(3 if is_french else 1):
        start = time.perf_counter()
        model.fit(design, rate, sample_weight=exposure)
        times.append(time.perf_counter() - start)
    deviance = mean_tweedie_deviance(rate, model.predict(design), sample_weight=exposure, power=power) * exposure.sum()
    print(json.dumps({"deviance": deviance, "seconds": {"fit": min(times), "further": sum(times[1:])}}))


if __name__ == "__main__":
    main(*sys.argv[1:])
