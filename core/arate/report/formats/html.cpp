#include <fmt/format.h>
#include <fmt/ranges.h>

#include "arate/report/formats/formats.h"
#include "arate/report/names.h"

namespace arate::report {
namespace {

std::string html_cell(const char* tag, const std::string& attributes, const std::string& style,
                      const std::string& html) {
  return fmt::format(R"(<{0}{1} style="padding:2pt 4pt;vertical-align:top;{2}">{3}</{0}>)", tag,
                     attributes, style, html);
}

std::string words(const std::string& text) {
  return html_text(typeset(text));
}

}  // namespace

std::string html_text(std::string_view text) {
  std::string html;
  for (const char letter : printable(text)) {
    if (std::string_view("&<>\"'").find(letter) == std::string_view::npos) {
      html += letter;
    } else {
      html += fmt::format("&#{};", static_cast<int>(letter));
    }
  }
  return html;
}

std::string as_html(const Table& table) {
  const std::string heading =
      "border-top:1.5pt solid;border-bottom:0.75pt solid;font-weight:normal;vertical-align:bottom;";
  const std::string label = "text-align:left;font-weight:normal;overflow-wrap:anywhere;";
  const auto spanning = [](std::size_t columns) {
    return fmt::format(R"( colspan="{}")", columns);
  };
  std::string html = fmt::format(
      "<table style=\"border-collapse:collapse;font-variant-numeric:tabular-nums lining-nums\">\n"
      "<caption style=\"text-align:left;font-weight:bold;padding:4pt "
      "0\">{}</caption>\n<thead><tr>{}",
      words(table.caption),
      html_cell("th", R"( scope="col")",
                heading + "text-align:left;width:" + (table.columns.size() > 5 ? "28%" : "38%"),
                words(table.label_title)));
  std::vector<std::vector<std::array<std::string, 2>>> columns;
  for (const Column& column : table.columns) {
    html += html_cell("th", R"( scope="col")",
                      heading + (column.title.find(' ') == std::string::npos
                                     ? "white-space:nowrap;text-align:center"
                                     : "text-align:center"),
                      words(column.title));
    columns.push_back(aligned_column(table, columns.size()));
  }
  html += "</tr></thead>\n<tbody>\n";
  for (std::size_t at = 0; at < table.rows.size(); ++at) {
    const Row& row = table.rows[at];
    const std::string rule = at + 1 == table.rows.size() ? "border-bottom:1.5pt solid;" : "";
    if (table.starts_panel(at)) {
      html += fmt::format("<tr class=\"panel\">{}</tr>\n",
                          html_cell("th", spanning(columns.size() + 1),
                                    label + "font-style:italic;padding-top:8pt", words(row.panel)));
    }
    html += "<tr>" + html_cell("th", R"( scope="row")", label + rule, words(row.label));
    if (row.cells.empty())
      html += html_cell("td", spanning(columns.size()), label + rule, words(row.reason));
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const auto& [first, second] = columns[column][at];
      html += html_cell(
          "td", "",
          (table.columns[column].kind == Column::words ? "text-align:center;"
                                                       : "text-align:center;white-space:nowrap;") +
              rule,
          html_text(first) + (second.empty() ? "" : "<br>" + html_text(second)));
    }
    html += "</tr>\n";
  }
  return html +
         fmt::format("</tbody>\n</table>\n<p class=\"notes\" style=\"font-size:smaller\">{}</p>\n",
                     words(fmt::format("{}", fmt::join(table.notes, " "))));
}

}  // namespace arate::report
