"""learning.py FILE OUT: writes the French policies that a model is built on, without their numbers."""
import sys
from pathlib import Path

import pandas as pd


def main(path: str, out: str) -> None:
    policies = pd.read_csv(path)
    claims, held_out = (Path(path).with_name(name) for name in ("freMTPL2sev.csv", "freMTPL2-test-policies.csv"))
    if claims.exists() and held_out.exists():
        # Wüthrich and Merz (2023) count only claims that have a cost, and cap the exposure at a year.
        counts = pd.read_csv(claims).groupby("IDpol").size()
        policies["ClaimNb"] = counts.reindex(policies.IDpol, fill_value=0).to_numpy()
        policies["Exposure"] = policies.Exposure.clip(upper=1)
        policies = policies[(policies.ClaimNb <= 5) & ~policies.IDpol.isin(pd.read_csv(held_out).IDpol)]
    policies.drop(columns=["IDpol", "loss"], errors="ignore").to_csv(out, index=False)


if __name__ == "__main__":
    main(*sys.argv[1:])
