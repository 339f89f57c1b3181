"""Loads our .pcfg text in NLTK, and parses with its Viterbi parser. See grammar.ts."""
import json
import math
import sys

import nltk


def bits(parser, message):
    try:
        trees = list(parser.parse(message))
    except ValueError:  # an unknown symbol
        return None
    return -math.log2(trees[0].prob()) if trees else None


results = []
for case in json.load(sys.stdin)["grammars"]:
    grammar = nltk.PCFG.fromstring(case["text"])
    parser = nltk.ViterbiParser(grammar)
    written = {meant: stand_in for line in case["text"].split("\n") if line.startswith("# symbol ")
               for stand_in, meant in [json.loads(line[len("# symbol "):])]}
    results.append({
        "text": case["text"],
        "rules": len(grammar.productions()),
        "bits": [bits(parser, [written.get(symbol, symbol) for symbol in message]) for message in case["messages"]],
    })
print(json.dumps({"version": nltk.__version__, "grammars": results}))
