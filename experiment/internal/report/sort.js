// A click on a heading sorts its table; a second click turns the order round.
// Figures come before words such as "timeout", and empty cells stay last.
const words = new Intl.Collator("en", { numeric: true });

function compare(a, b) {
  const x = Number(a), y = Number(b);
  return isNaN(x) - isNaN(y) || (isNaN(x) ? words.compare(a, b) : x - y);
}

for (const heading of document.querySelectorAll("th")) {
  heading.addEventListener("click", () => {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentNode.children) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");

    const body = heading.closest("table").tBodies[0];
    const rows = Array.from(body.rows, row => ({ row, key: row.cells[heading.cellIndex].textContent }));
    rows.sort((a, b) => (a.key === "") - (b.key === "") || sign * compare(a.key, b.key));
    body.replaceChildren();
    for (const { row } of rows) body.append(row);
  });
}
