#!/usr/bin/env bash
# usage: hard-inputs.sh DATA
# Inputs of the kinds that segmenters are known to get wrong, read with the lexicon in DATA.
# An answer is an extended regular expression over the first reading's words. `?` after a space
# lets a compound stay whole; a word marked unknown counts if its edges are right.
set -euo pipefail
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"
need_program
data=$1

# usage: reads SCHEME TEXT ANSWER
reads() {
  local got
  got=$("$VICCHEDA_BIN" segment --data "$data" --from "$1" --to iast -- "$2" | sed 's/-/ /g; s/?//g')
  [[ $got =~ ^($3)$ ]] || {
    echo "    got $got"
    return 1
  }
}

expect() {
  check "$2" reads "$@"
}

# Sandhi
expect slp1 SrIrapi 'śrīḥ api'
expect slp1 SvaSrUrBUtvA 'śvaśrūḥ bhūtvā'
expect slp1 aBavadDaraH 'abhavat haraḥ'
expect slp1 kasyacijjantoH 'kasya ?cit jantoḥ'
expect hk jIvikopaniSadAvaupamye 'jīvikā upaniṣadau aupamye'
expect deva निस्सारः 'niḥ ?sāraḥ|nissāraḥ'
expect iast 'ity api' 'iti api'
expect iast 'harir iha' 'hariḥ iha'
expect hk namonamaH 'namaḥ namaḥ'

# Words that must not be cut into fragments
expect itrans astyuttarasyAMdishi 'asti uttarasyām diśi'
expect slp1 BujaNgatuNgamAlikAm 'bhujaṅga tuṅga mālikām'
expect slp1 BujaMgatuMgamAlikAm 'bhujaṅga tuṅga mālikām'
expect slp1 kaScitkAntAvirahaguruRA '(kaś|kaḥ )cit kāntā viraha guruṇā'
expect hk jaTATavIgalajjalapravAhapAvitasthale 'jaṭā aṭavī galat jala pravāha pāvita sthale'
expect iast 'asya caraṇayugalasya gatireva cchandaḥsuṣameti tanmarmavidāṃ prekṣā' \
  'asya caraṇa yugalasya gatiḥ eva chandaḥ suṣamā iti tat marma vidām prekṣā'

# The right one of several readings
expect deva धराधरेन्द्रनन्दिनीविलासबन्धुबन्धुर '(dharā ?dhara indra|dharādharendra) nandinī vilāsa bandhu bandhura'
expect itrans tattvamasishvetaketo 'tat tvam asi śvetaketo'
expect deva नियतात्मा 'niyata ātmā'
expect deva अज्ञानेनावृतं 'ajñānena āvṛtam'
expect deva 'कर्मणो ह्यपि' 'karmaṇaḥ hi api'
expect deva विमुक्तोमामुपैष्यसि 'vimuktaḥ mām upaiṣyasi'

# The end of the input
expect deva पीठभूः 'pīṭha ?bhūḥ'
expect slp1 himAlayonAmanagADirAjaH '(himā|hima ā)layaḥ nāma (naga a|nagā)dhirājaḥ'
expect slp1 paSyEtAM 'paśya etām'

# Long compounds and lines
expect slp1 matteBendraviBinnakumBapiSitagrAsEkabadDaspfhaH \
  '(matta i|matte)bha indra vibhinna kumbha piśita grāsa eka baddha ?spṛhaḥ'
expect iast 'kartā mahāścaryāṇāmāhartā kratūnāmādarśaḥ sarvaśāstrāṇāmutpattiḥ kalānāṃ kulabhavanaṃ guṇānāmāgamaḥ' \
  'kartā mahā āścaryāṇām āhartā kratūnām ādarśaḥ sarva śāstrāṇām utpattiḥ kalānām kula ?bhavanam guṇānām āgamaḥ'

# The model reads two stretches of this verse wrongly at first. The rest of it must be right, and the
# right reading of each of the two must be listed.
expect iast 'svaravyayaṃ svarganākatridivatridaśālayaḥ suraloko dyodivau dve striyāṃ klībe triviṣṭapam' \
  'sva.*yam svarga nāka tridiva (tridaśa ā|tridaśā)layaḥ sura ?lokaḥ dyo ?divau dve striyām klībe triviṣṭapam'

# usage: lists TEXT ANSWER
lists() {
  "$VICCHEDA_BIN" segment --data "$data" --from iast -n 20 -- "$1" |
    tr '\t-' '\n ' | grep -Fx "$2" >/dev/null
}
check 'svaḥ avyayam is listed' lists svaravyayam 'svaḥ avyayam'
check 'dyo divau is listed' lists dyodivau 'dyo divau'
