"""Times scikit-learn's HuberRegressor. Usage: python3 peers.py FILE REPEATS; prints "name seconds answer..."."""
import sys
import time

import numpy
from sklearn.linear_model import HuberRegressor

data = numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
y, x = data[:, 0].copy(), data[:, 1:].copy()
seconds = []
for _ in range(int(sys.argv[2])):
    start = time.perf_counter()
    fit = HuberRegressor(epsilon=1.345, alpha=0).fit(x, y)
    seconds.append(time.perf_counter() - start)
print("sklearn", min(seconds), fit.intercept_, *fit.coef_)
