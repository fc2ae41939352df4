/** The filters. It holds nothing from the findings, and without it the page still shows them all. */
export const SCRIPT = `
const form = document.querySelector('form');
const groups = [...document.querySelectorAll('section')].map((section) => ({
  section,
  rows: [...section.querySelectorAll('article')].map((article) => ({
    article,
    severities: article.dataset.severities.split(' '),
    text: (section.firstElementChild.textContent + ' ' + article.textContent).toLowerCase(),
  })),
}));

function applyFilters() {
  const wanted = new Set(new FormData(form).getAll('severity'));
  const words = form.elements.text.value.toLowerCase().split(/\\s+/);
  const counts = { all: 0, matching: 0, shown: 0 };
  for (const { section, rows } of groups) {
    const shownBefore = counts.shown;
    for (const { article, severities, text } of rows) {
      const matches = words.every((word) => text.includes(word));
      const isShown = matches && severities.some((severity) => wanted.has(severity));
      article.hidden = !isShown;
      counts.all += 1;
      if (matches) counts.matching += 1;
      if (isShown) counts.shown += 1;
    }
    section.hidden = counts.shown === shownBefore;
  }
  const unticked = counts.matching - counts.shown;
  form.elements.status.value =
    'Showing ' + counts.shown + ' of ' + counts.all + '.' +
    (unticked > 0 ? ' Tick the other severities to see ' + unticked + ' more.' : '');
}

form.addEventListener('input', applyFilters);
form.addEventListener('submit', (event) => event.preventDefault());
form.hidden = false;
applyFilters();
`;
