"""Prints the median and range of each benchmark in JMH's JSON, where JMH itself gives the mean."""

import json
import statistics
import sys

with open(sys.argv[1], encoding="utf-8") as results:
    for result in json.load(results):
        rates = [rate / 1e6 for fork in result["primaryMetric"]["rawData"] for rate in fork]
        name = result["benchmark"].rsplit(".", 1)[-1]
        print(f"{name}: {statistics.median(rates):.1f} million samples/s"
              f" ({min(rates):.1f}-{max(rates):.1f}, n={len(rates)})")
