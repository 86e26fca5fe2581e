"""Tables of endings: a little morphology as data, for lemmas that a corpus does not give.

With `endings infinitive = {ado>ar ido>ir puesto>poner}`, the rule `lemma vmp: @infinitive` makes
a lemma from the word, and `'%infinitive'` in a word rule is the lemma so rewritten. The longest
ending that fits counts. `^` is the start of the word.

>>> table = {"ado": "ar", "puesto": "poner", "^del": "de"}
>>> [rewrite(word, table) for word in ("creado", "propuesto", "del", "cordel")]
['crear', 'proponer', 'de', 'cordel']
"""

from collections.abc import Mapping


def rewrite(word: str, table: Mapping[str, str]) -> str:
    marked = f"^{word}"
    for start in range(len(marked) + 1):
        if (ending := table.get(marked[start:])) is not None:
            return marked[1:start] + ending or word
    return word
