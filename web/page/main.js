// Starts the reader. Each view watches the state, which the address then fills for the first time.
import { startAddWord } from './add-word.js';
import { startAddress } from './address.js';
import { byId } from './dom.js';
import { startEditor } from './editor.js';
import { startExport } from './export.js';
import { startInspector } from './inspector.js';
import { startJoin } from './join.js';
import { startKeyboard } from './keyboard.js';
import { startLexiconTab } from './lexicon-tab.js';
import { startLexicons } from './lexicons.js';
import { startReading } from './reading.js';
import { startSettings } from './settings.js';
import { startTabs } from './tabs.js';

startTabs();
startReading();
startEditor();
startSettings();
startLexicons();
startInspector();
startKeyboard(byId('reading', HTMLElement));
startExport();
startJoin();
startLexiconTab();
startAddWord();
startAddress();
