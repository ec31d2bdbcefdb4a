#!/usr/bin/env python3
"""An implementation that speaks the audit protocol:  alphacert audit -- python3 examples/adapter.py"""
import itertools
import json
import sys


def free_vars(t):
    if "Var" in t:
        return {t["Var"]}
    if "App" in t:
        return free_vars(t["App"][0]) | free_vars(t["App"][1])
    return free_vars(t["Abs"][1]) - {t["Abs"][0]}


def substitute(t, env):
    """Substitutes for all the variables of env at once, and gives every binder the first name that is safe."""
    if "Var" in t:
        return env.get(t["Var"], t)
    if "App" in t:
        return {"App": [substitute(part, env) for part in t["App"]]}
    binder, body = t["Abs"]
    taken = set().union(*(free_vars(env.get(name, {"Var": name})) for name in free_vars(t)))
    new = next(name for name in (f"v{i}" for i in itertools.count()) if name not in taken)
    return {"Abs": [new, substitute(body, {**env, binder: {"Var": new}})]}


OPERATIONS = {
    "subst": lambda r: substitute(r["t"], {r["x"]: r["u"]}),
    "alphaEq": lambda r: substitute(r["t"], {}) == substitute(r["u"], {}),
    "freeVars": lambda r: sorted(free_vars(r["t"])),
}

for line in sys.stdin:
    request = json.loads(line)
    try:
        operation = OPERATIONS.get(request["op"])
        answer = {"result": operation(request)} if operation else {"unsupported": True}
    except Exception as error:
        answer = {"error": repr(error)}
    print(json.dumps(answer), flush=True)
