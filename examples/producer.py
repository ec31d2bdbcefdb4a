#!/usr/bin/env python3
"""A small producer of compact Alpha certificates. docs/producers.md walks through it.

Reads a line of JSON for each goal, [t, u] with terms as trees, and writes a derivation of
t =α u or a refutation of it. With no input redirected, it proves one example.
"""
import json
import sys


def rule_for(xs, ys, t, u):
    """The one rule that applies and its premises, or None. Plain names stand for a VarAlpha judgment."""
    if isinstance(t, str):
        if not xs and not ys:
            return ("GlobalVA", []) if t == u else None
        if not xs or not ys or (t == xs[-1]) != (u == ys[-1]):
            return None
        return ("HereVA", []) if t == xs[-1] else ("ThereVA", [(xs[:-1], ys[:-1], t, u)])
    if "Var" in t and "Var" in u:
        return "VarA", [(xs, ys, t["Var"], u["Var"])]
    if "App" in t and "App" in u:
        return "AppA", [(xs, ys, a, b) for a, b in zip(t["App"], u["App"])]
    if "Abs" in t and "Abs" in u:
        (x, left), (y, right) = t["Abs"], u["Abs"]
        return "AbsA", [(xs + [x], ys + [y], left, right)]
    return None


class Stuck(Exception):
    def __init__(self, path):
        self.path = path


def derive(judgment, path):
    found = rule_for(*judgment)
    if found is None:
        raise Stuck(path)
    rule, premises = found
    steps = [derive(p, path + [{"rule": rule, "premise": i}]) for i, p in enumerate(premises)]
    return {"rule": rule, "premises": steps}


def certificate(t, u):
    goal = {"judgment": "Alpha", "xs": [], "ys": [], "t": t, "u": u}
    try:
        return {"format": "alphacert/1", "derivation": {"conclusion": goal, **derive(([], [], t, u), [])}}
    except Stuck as stuck:
        return {"format": "alphacert/1", "refutation": {"goal": goal, "path": stuck.path}}


if __name__ == "__main__":
    EXAMPLE = '[{"Abs": ["x", {"Var": "x"}]}, {"Abs": ["a", {"Var": "a"}]}]'
    for line in [EXAMPLE] if sys.stdin.isatty() else sys.stdin:
        print(json.dumps(certificate(*json.loads(line))))
