'use strict';

const LINES_IN_BLOCK = 50;
const LINE_HEIGHT = 21;
const IR_WORDS = /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|(@[A-Z_]+|\b(?:as|await|break|catch|const|do|else|final|for|if|is|late|new|return|static|throw|try|while|yield)\b)|\b([A-Z]\w*|int|double|num|bool|void|dynamic)\b/;

const byId = (id) => document.getElementById(id);
const { files, hasIr } = JSON.parse(byId('program').textContent);
const source = byId('source');
const help = [...byId('why').children];

let file;
/** The element of each line of the file. */
let lines = [];
let selected = null;

/** An element with these children. A string becomes a text node, and never markup. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function piece(data) {
  if (typeof data === 'string') return data;
  const [text, classes, notes] = data;
  const span = element('span', classes, text);
  if (notes.length > 0) span.dataset.notes = notes;
  return span;
}

function showFile(index) {
  file = files[index];
  selected = null;
  byId('files').selectedIndex = index;
  document.title = `${file.name} · oche`;
  lines = file.lines.map((pieces, at) => {
    const line = element('div', 'line');
    line.dataset.line = at + 1;
    pieces.forEach((data) => line.append(piece(data)));
    return line;
  });
  source.replaceChildren();
  for (let at = 0; at < lines.length; at += LINES_IN_BLOCK) {
    const block = element('div', 'block', ...lines.slice(at, at + LINES_IN_BLOCK));
    block.style.containIntrinsicHeight = `auto ${block.childElementCount * LINE_HEIGHT}px`;
    source.append(block);
  }
  source.scrollTop = 0;
  byId('why').replaceChildren(...help);
  showIr(0);
}

/** Words with code between backticks. */
function prose(tag, text) {
  return element(tag, '', ...text.split('`').map((part, at) => (at % 2 ? element('code', '', part) : part)));
}

function link([name, line]) {
  const index = name ? files.findIndex((other) => other.name === name) : files.indexOf(file);
  const label = name ? `${name}:${line}` : `line ${line}`;
  if (index < 0) return ` (${label})`;
  const button = element('button', '', label);
  button.addEventListener('click', () => {
    if (files[index] !== file) showFile(index);
    selectLine(lines[line - 1]);
    lines[line - 1].scrollIntoView({ block: 'center' });
    source.focus({ preventScroll: true });
  });
  return button;
}

function article(note, ownLine) {
  const steps = element('dl');
  for (const [rule, text, place] of note.steps) {
    const [term, detail] = [element('dt', '', rule), prose('dd', text)];
    term.dataset.rule = rule;
    if (place && (place[0] || place[1] !== ownLine)) {
      detail.append(link(place));
      if (!place[0]) lines[place[1] - 1]?.classList.add('cause');
    }
    steps.append(term, detail);
  }
  const conclusion = element('p', 'conclusion', `${note.kind} `, element('code', '', note.type));
  return element('article', '', prose('h2', note.title), steps, conclusion);
}

function showIr(line) {
  const ir = file.functions.filter((it) => it.first <= line && line <= it.last).map((it) => it.ir).join('\n\n');
  const absent = hasIr ? 'Select a line of a function.' : 'A program with errors has no IR.';
  // Each match leaves the text before it and then its three groups.
  const classes = ['', 'string', 'keyword', 'type'];
  const parts = ir ? ir.split(IR_WORDS) : [element('span', 'comment', absent)];
  byId('ir').replaceChildren();
  parts.forEach((part, at) => part && byId('ir').append(at % 4 ? element('span', classes[at % 4], part) : part));
}

function unmark(className) {
  source.querySelectorAll(`.${className}`).forEach((it) => it.classList.remove(className));
}

function selectLine(line) {
  unmark('current');
  line.classList.add('current');
  showIr(Number(line.dataset.line));
}

function select(mark) {
  unmark('selected');
  unmark('cause');
  selected = mark;
  mark.classList.add('selected');
  selectLine(mark.parentElement);
  const line = Number(mark.parentElement.dataset.line);
  byId('why').replaceChildren(...mark.dataset.notes.split(',').map((at) => article(file.notes[at], line)));
  byId('why').scrollTop = 0;
}

function marksOf(line) {
  const marks = [...line.querySelectorAll('[data-notes]')];
  return source.classList.contains('bare') ? marks.filter((mark) => !mark.classList.contains('inlay')) : marks;
}

/** The mark that an arrow key leads to: `step` is 1 or -1, along the line or to another one. */
function neighbour(step, isAlong) {
  const current = source.querySelector('.current');
  const marks = current && isAlong ? marksOf(current) : [];
  const at = marks.indexOf(selected);
  const beside = at < 0 ? marks[0] : marks[at + step];
  if (beside) return beside;
  for (let line = (current ? current.dataset.line - 1 : -1) + step; lines[line]; line += step) {
    const found = marksOf(lines[line]).at(isAlong && step < 0 ? -1 : 0);
    if (found) return found;
  }
  return null;
}

function toggleInlays() {
  byId('inlays').setAttribute('aria-pressed', !source.classList.toggle('bare'));
}

function toggleTheme() {
  const isDark = byId('theme').getAttribute('aria-pressed') !== 'true';
  byId('theme').setAttribute('aria-pressed', isDark);
  document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
}

const MOVES = { ArrowRight: [1, true], ArrowLeft: [-1, true], ArrowDown: [1, false], ArrowUp: [-1, false] };
const isModified = (event) => event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;

source.addEventListener('keydown', (event) => {
  const mark = MOVES[event.key] && !isModified(event) && neighbour(...MOVES[event.key]);
  if (!mark) return;
  event.preventDefault();
  select(mark);
  mark.scrollIntoView({ block: 'nearest' });
});
source.addEventListener('click', ({ target }) => {
  if (target.dataset.notes) select(target);
  else if (target.closest('.line')) selectLine(target.closest('.line'));
});
document.addEventListener('keydown', (event) => {
  if (isModified(event) || event.target === byId('files')) return;
  if (event.key === 'i') toggleInlays();
  if (event.key === 't') toggleTheme();
});
byId('inlays').addEventListener('click', toggleInlays);
byId('theme').addEventListener('click', toggleTheme);
byId('files').addEventListener('change', ({ target }) => showFile(target.selectedIndex));

byId('theme').setAttribute('aria-pressed', matchMedia('(prefers-color-scheme: dark)').matches);
files.forEach(({ name }) => byId('files').append(new Option(name)));
if (files.length > 0) showFile(0);
source.focus({ focusVisible: false });
