"""Time one search for `searches`, in whichever release PYTHONPATH selects."""

import json
import sys
import time

import ilpitp

if __name__ == "__main__":
    path, direction, function, alpha, options = json.loads(sys.argv[1])
    search = getattr(ilpitp, function)
    search(
        ilpitp.read_network(path, direction=direction), alpha, **options, effort=0.01
    )  # Loads the kernels.
    network = ilpitp.read_network(path, direction=direction)
    start = time.process_time()
    table = search(network, alpha, **options)
    seconds = time.process_time() - start
    if function == "backtest":
        result = table.set_index("strategy")["reached"].to_dict()
    else:
        result = table["node"].tolist()
    print(json.dumps({"seconds": seconds, "result": result}))
