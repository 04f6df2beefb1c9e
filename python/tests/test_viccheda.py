"""The package, over the checkout's own build and its built-in lexicon."""

import doctest
import gc
import os
import pickle
import re
import subprocess
import sys
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import viccheda

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("VICCHEDA_BIN", str(ROOT / "build/viccheda"))


def setUpModule() -> None:
    folder = tempfile.TemporaryDirectory()
    unittest.addModuleCleanup(folder.cleanup)
    os.environ["VICCHEDA_DATA"] = folder.name


class Segmenting(unittest.TestCase):
    def test_words_come_with_their_rule_span_and_analyses(self) -> None:
        [line] = viccheda.segment("tacchrutvā ||")
        first, second, danda = line.best.segments
        self.assertEqual((line.number, line.text, line.scheme), (1, "tacchrutvā ||", "iast"))
        self.assertEqual(line.best.words, ["tat", "śrutvā"])
        self.assertEqual(first.sandhi, viccheda.Sandhi("t", "ś", "cch", "8.4.63"))
        self.assertEqual(second.analyses[0].lemma, "śru")
        self.assertEqual((danda.kind, line.text[danda.start:danda.end]), ("other", "||"))

    def test_an_analysis_has_its_headword_and_root(self) -> None:
        [line] = viccheda.segment("ahaṃ gāyāmi")
        pronoun, verb = (word.analyses[0] for word in line.best.segments)
        self.assertEqual((pronoun.lemma, pronoun.headword, pronoun.root), ("mad", "asmad", None))
        self.assertEqual((verb.lemma, verb.root, verb.derivation), ("gā", "gai", "√gai"))

    def test_analyses_have_probabilities_likeliest_first(self) -> None:
        [doubtful], [sure] = (line.best.segments for line in viccheda.segment("vanam\ngacchāmi"))
        probabilities = [analysis.probability for analysis in doubtful.analyses]
        self.assertEqual(probabilities, sorted(probabilities, reverse=True))
        self.assertLess(probabilities[0], 0.8)
        self.assertAlmostEqual(sum(probabilities), 0.95, delta=0.051)
        self.assertGreater(sure.analyses[0].probability, 0.8)
        self.assertGreater(viccheda.analyze("gacchāmi")[0].probability, 0.8)

    def test_an_analysis_is_equal_to_itself_in_another_context(self) -> None:
        lines = viccheda.segment("vanam\nvanaṃ gacchāmi")
        alone, placed = (line.best.segments[0] for line in lines)
        self.assertIn(placed.analyses[0], set(alone.analyses))

    def test_a_notice_is_a_warning_and_stays_on_its_line(self) -> None:
        with self.assertWarnsRegex(viccheda.InputWarning, "line 2: .*Latin-1"):
            first, second = viccheda.segment("ca\nrÄmo")
        self.assertEqual((first.notice, second.text, str(second)), (None, "rāmo", "rāmaḥ"))
        self.assertIn("Latin-1", second.notice or "")

    def test_each_line_has_an_answer(self) -> None:
        lines = viccheda.segment("tacchrutvā\n\nvāgvidāṃ varam")
        self.assertEqual([str(line) for line in lines], ["tat śrutvā", "", "vāk-vidām varam"])
        self.assertEqual(viccheda.segment(""), [])

    def test_schemes_are_detected_or_named(self) -> None:
        self.assertEqual(str(viccheda.segment("तच्छ्रुत्वा")[0]), "तत् श्रुत्वा")
        [line] = viccheda.segment("tacCrutvA", scheme="slp1", to="hk")
        self.assertEqual(str(line), "tat zrutvA")

    def test_several_readings_differ_and_are_in_order(self) -> None:
        solutions = viccheda.segment("tatrāgacchati", best=3)[0].solutions
        probabilities = [solution.probability for solution in solutions]
        self.assertEqual(len(set(map(str, solutions))), 3)
        self.assertEqual(probabilities, sorted(probabilities, reverse=True))

    def test_threads_share_a_lexicon(self) -> None:
        texts = [f"tacchrutvā vanaṃ gacchati {n}\n" * (n % 7) for n in range(100)]
        with ThreadPoolExecutor(4) as pool:
            answers = list(pool.map(viccheda.segment, texts))
        self.assertEqual(answers, [viccheda.segment(text) for text in texts])

    def test_results_outlive_their_lexicon_and_pickle(self) -> None:
        lines = viccheda.Lexicon("builtin").segment("tacchrutvā")
        gc.collect()
        self.assertEqual(pickle.loads(pickle.dumps(lines)), viccheda.segment("tacchrutvā"))


class Words(unittest.TestCase):
    def test_inflect_gives_the_tables_that_the_filters_select(self) -> None:
        [paradigm] = viccheda.inflect("gam", tense="laṭ", voice="active", conjugation="primary")
        [table] = paradigm.tables
        self.assertEqual((table.label, paradigm.inferred), ("laṭ parasmaipada", False))
        self.assertEqual((table.cells[1].row, table.cells[1].column), ("3rd", "du."))
        self.assertEqual(paradigm.forms[:3], ["gacchati", "gacchataḥ", "gacchanti"])
        with self.assertRaisesRegex(viccheda.ArgumentError, "aorist/luṅ"):
            viccheda.inflect("gam", tense="past")

    def test_analyze_gives_readings_or_none(self) -> None:
        best = viccheda.analyze("gajena")[0]
        self.assertEqual((best.lemma, best.features["Case"]), ("gaja", "Ins"))
        self.assertEqual(viccheda.analyze("tacchrutvā"), [])

    def test_join_takes_a_list_or_a_string(self) -> None:
        self.assertEqual(viccheda.join(["tat", "śrutvā"]), "tacchrutvā")
        self.assertEqual(viccheda.join("tat + śrutvā", spaced=True), "tac chrutvā")
        [joint] = viccheda.Lexicon().joints("hariḥ śete")
        self.assertEqual(joint.rules, (viccheda.sutras()["8.3.36"],))
        self.assertEqual(joint.optional, (("hariśśete", joint.rules[0]),))
        self.assertEqual(viccheda.join("deva-indraḥ", to="deva"), "देवेन्द्रः")

    def test_a_users_lexicon_adds_its_words(self) -> None:
        with tempfile.TemporaryDirectory() as data:
            words = Path(data, "words.tsv")
            words.write_text("lemma\tgrammar\tgloss\nḍiṭhuka\tn\tgadget\n", encoding="utf-8")
            command = [PROGRAM, "lexicon", "import", "mine", "--as", "list", str(words)]
            subprocess.run([*command, "--data", data], check=True, capture_output=True)
            mine = viccheda.Lexicon("mine", data=Path(data))
            self.assertEqual((mine.name, mine.analyze("ḍiṭhukena")[0].gloss), ("mine", "gadget"))
        self.assertEqual(viccheda.analyze("ḍiṭhukena"), [])

    def test_a_lexicon_outlives_its_image_and_compiling_one_is_logged(self) -> None:
        with tempfile.TemporaryDirectory() as data:
            command = [PROGRAM, "lexicon", "import", "mine", "--as", "list", "-", "--data", data]
            words = "lemma\tgrammar\nḍiṭhuka\tn\n".encode()
            subprocess.run(command, input=words, check=True, capture_output=True)
            mine = viccheda.Lexicon("mine", data=data)
            Path(data, "mine.img").write_bytes(b"")
            self.assertEqual(mine.analyze("ḍiṭhukena")[0].lemma, "ḍiṭhuka")
            with self.assertLogs("viccheda", "WARNING") as logged:
                viccheda.Lexicon("mine", data=data)
            self.assertRegex(logged.output[0], "compiling the lexicon mine.*mine.img is damaged")


class Errors(unittest.TestCase):
    def test_a_wrong_option_is_named(self) -> None:
        with self.assertRaisesRegex(viccheda.ArgumentError, "klingon") as caught:
            viccheda.segment("ca", to="klingon")
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).field, "to")

    def test_a_lone_surrogate_has_its_place(self) -> None:
        with self.assertRaises(viccheda.InputError) as caught:
            viccheda.segment("ca\nca \ud800")
        self.assertEqual(caught.exception.line, 2)

    def test_a_nul_does_not_cut_a_word_short(self) -> None:
        self.assertRaises(viccheda.ArgumentError, viccheda.analyze, "ca\0iva")

    def test_bytes_are_not_text(self) -> None:
        self.assertRaises(TypeError, viccheda.segment, b"ca")

    def test_a_limit_is_a_limit_error(self) -> None:
        self.assertRaises(viccheda.LimitError, viccheda.segment, "tatra" * 30_000)

    def test_a_missing_or_damaged_lexicon_is_named(self) -> None:
        self.assertRaisesRegex(viccheda.NotFoundError, "absent", viccheda.Lexicon, "absent")
        with tempfile.TemporaryDirectory() as data:
            Path(data, "torn.db").write_text("no database")
            self.assertRaisesRegex(viccheda.StoreError, "torn", viccheda.Lexicon, "torn", data=data)

    def test_a_missing_library_says_what_to_do(self) -> None:
        result = subprocess.run(
            [sys.executable, "-B", "-c", "import viccheda; viccheda.segment('ca')"],
            env={**os.environ, "VICCHEDA_LIBRARY": str(ROOT / "absent.so")},
            capture_output=True, encoding="utf-8",
        )
        self.assertIn("set VICCHEDA_LIBRARY", result.stderr.splitlines()[-1])


class Dictionaries(unittest.TestCase):
    def test_one_is_imported_used_and_deleted(self) -> None:
        made = viccheda.import_dictionary("mine", ROOT / "tests/dictionaries/made-up.txt")
        self.assertEqual(made, viccheda.Dictionary("mine", "cologne", 10, "mine"))
        self.assertEqual(viccheda.dictionaries(), [made])
        [entry] = viccheda.define("rājñā", to="deva")
        self.assertEqual(
            (entry.dictionary, entry.headword, entry.gloss),
            ("mine", "राजा", "One who wears the crown"),
        )
        viccheda.delete_dictionary("mine")
        self.assertEqual(viccheda.define("rājñā"), [])
        self.assertRaises(viccheda.NotFoundError, viccheda.delete_dictionary, "mine")

    def test_a_cut_file_raises_with_its_line(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "cut.txt")
            path.write_text("\n<L>1<k1>agni\nfi")
            with self.assertRaises(viccheda.InputError) as raised:
                viccheda.import_dictionary("cut", path, data=folder)
            self.assertEqual((raised.exception.line, viccheda.dictionaries(data=folder)), (2, []))


class Documents(unittest.TestCase):
    def test_the_manuals_examples_print_what_it_shows(self) -> None:
        manual = (ROOT / "docs/library.md").read_text(encoding="utf-8")
        examples = "\n".join(re.findall(r"```pycon\n(.*?)```", manual, re.S))
        parsed = doctest.DocTestParser().get_doctest(examples, {}, "library.md", None, 0)
        failed, attempted = doctest.DocTestRunner().run(parsed)
        self.assertEqual((failed, attempted > 0), (0, True))

    def test_the_packages_have_the_librarys_version(self) -> None:
        version = viccheda.library_version()
        self.assertIn(f'version = "{version}"', (ROOT / "python/pyproject.toml").read_text())
        self.assertIn(f"({version})", (ROOT / "debian/changelog").read_text().splitlines()[0])
