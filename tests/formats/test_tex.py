import shutil
import subprocess

import pytest
from sample_trees import AWKWARD_WORDS, FUSIONS, QUESTION, flat, tree

from cgelparser.formats.tex import forest, write

STYLES = ["standalone.cls", "forest.sty", "environ.sty", "lmodern.sty"]


def run(*command, cwd=None):
    return subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", errors="replace")


def test_tex_prints_awkward_words_as_they_stand(tmp_path):
    has_tools = all(map(shutil.which, ["pdflatex", "kpsewhich", "pdftotext"]))
    if not has_tools or run("kpsewhich", *STYLES).returncode:
        pytest.skip("install texlive-latex-extra, lmodern and poppler-utils to compile the TeX")
    awkward = flat(AWKWARD_WORDS, text="a\n\\end{document}")
    awkward.root.note = r"[50%] \x, a=b"
    (tmp_path / "a.tex").write_text(
        "".join(write([tree(QUESTION), tree(FUSIONS), awkward])), "utf-8"
    )
    done = run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex", cwd=tmp_path)
    assert done.returncode == 0, done.stdout[-2000:]
    question, fusions, words, _ = run("pdftotext", "a.pdf", "-", cwd=tmp_path).stdout.split("\f")
    assert "Zoë" in question and "Marker-Head" in fusions
    for shown in ("#$%&_{}", r"\input{x}", "[a,b=c]", "<b>&amp;</b>", "--", "U+732B", r"[50%] \x"):
        assert shown in words


def test_head_edges_subscripts_and_the_second_edge_of_a_fusion():
    code = forest(tree(QUESTION))
    assert code.count(", head") == QUESTION.count(":Head ")
    assert r"V\textsubscript{aux}" in code
    assert code.count(r"\draw[line width=1.1pt]") == 1
