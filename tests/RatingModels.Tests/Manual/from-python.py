# Follows the Python of docs/r-and-python.md, and checks it.
import io

import numpy as np
from numpy.testing import assert_allclose

warnings.simplefilter("error", RatingWarning)
factors = ["cover", "car_age", "vehicle_group", "policyholder_age"]

# The coefficients are those of R's glm, whose base levels are the first.
GLM = """
cells <- read.csv("data/coutts-1984/frequency.csv")
fit <- glm(claims ~ cover + car_age + vehicle_group + policyholder_age, poisson, cells, offset = log(exposure))
write.csv(data.frame(estimate = coef(fit)))
write.csv(data.frame(claims = fitted(fit)), "fitted.csv")
"""
theirs = pd.read_csv(io.BytesIO(subprocess.check_output(["Rscript", "-e", GLM])), index_col=0).estimate.drop("(Intercept)")
levels = fit["coefficients"].iloc[1:]
against_first = (levels.estimate - levels.groupby("term").estimate.transform("first")).set_axis(levels.term + levels.level)
assert len(theirs) == 10
assert_allclose(against_first[theirs.index], theirs, rtol=1e-6)
claims = pd.read_csv("fitted.csv").claims
assert_allclose(cells.fitted_total, claims, rtol=1e-6)

# Each premium follows from the table of points, is near glm's, and together they bring in its income.
table = points["points"].set_index(["factor", "level"]).points
total = sum(cells[name].map(table[name]) for name in factors)
assert (priced.tariff_points == total).all()
assert_allclose(priced.tariff_premium, points["base_premium"] * 1.0325**total, rtol=0, atol=0.005)
assert_allclose(priced.tariff_premium * cells.exposure, claims * 450 / 0.7, rtol=0.05)
assert_allclose(priced.tariff_premium @ cells.exposure, claims.sum() * 450 / 0.7, rtol=1e-4)

# Awkward labels, names, rows and numbers.
labels = ["01234", "1234", "NA", None, "Zürich 東京", "it's \"so\", $HOME", "Total"]
columns = {"post code": pd.Categorical(labels), "années": np.arange(1, 8) / 3, "claims": [1, 4, 3, 6, 5, 7, 26], "zone": list("1231234")}
book = pd.DataFrame(columns | {"age": [25 - 4e-15, 25, 30, np.nan, 20, None, 40]}, index=[9, 9, 8, 3, 2, 1, 0]).iloc[[6, *range(6)]]
model = Path("my 'model' & co.json")
named = rating("fit", book, formula="claims ~ `post code`", family="poisson", exposure="années", save=model,
               base=[f"post code={labels[5]}"], robust=False, weight=None)["coefficients"].iloc[1:]
assert set(named.level) == {label or "(missing)" for label in labels}
assert list(named.level[named.status == "base"]) == [labels[5]]
scored = rating_score(model, book)
assert scored[book.columns].equals(book)
assert_allclose(scored.fitted_total, book.claims, rtol=1e-6)
with warnings.catch_warnings():
    warnings.simplefilter("ignore", RatingWarning)  # There is no exposure.
    blank = rating_score(model, pd.DataFrame({"post code": [None, "NA", None]}))
assert_allclose(blank.fitted_rate, [6 / (4 / 3), 3 / (3 / 3), 6 / (4 / 3)], rtol=1e-6)

# The age that is a hair under 25 stays there, and the rows without an age are warned of.
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always", RatingWarning)
    banded = rating("fit", book, formula="claims ~ band(age, 25)", family="tweedie", power=1.5, bad_rows="exclude")
assert [each.message.code for each in caught] == ["rows-excluded"]
assert list(banded["coefficients"].actual[1:]) == [1 + 5, 4 + 3 + 26]


def failure(**options):
    try:
        rating("fit", book, family="poisson", **options)
    except (RatingError, TypeError) as error:
        return error


refused = failure(formula="claims ~ age")
assert refused.status == 2 and "line 6, column 'age'" in str(refused)
unsettled = failure(formula="claims ~ années", max_iterations=1)
assert unsettled.status == 3 and "did not converge" in str(unsettled)
assert "factor(`zone`)" in str(failure(formula="claims ~ ZONE"))
print("All is as expected.")
