import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import type { Workbook } from "./workbook.ts";

/** Browsers cannot hold a much longer string, and a sheet's XML is read as one. */
const MOST_XML_BYTES = 400_000_000;
const SAVE_AS_CSV = "Open it in a spreadsheet program and save the sheet as CSV.";

const ERROR_CELL = /(<(?:\w+:)?c\s[^<>]*\bt=["'])e(["'])/g;
const FORMULA_WITHOUT_RESULT =
  /<(\w+:|)c(\s[^<>]*)(?<!\/)>\s*<\1f\b[^<>]*(?:\/>|>[^<]*<\/\1f>)\s*(<\1v\s*\/>|<\1v><\/\1v>|)\s*<\/\1c>/g;

/**
 * read-excel-file gives a blank for an error such as #DIV/0!, and for a formula that was never
 * calculated. A blank would pass for a unit that did not report, so these become text first.
 */
function exposeFaultyCells(xml: string): string {
  const rewrite = (cell: string, prefix: string, attributes: string, result: string): string => {
    const givesEmptyText = result !== "" && /\bt=["']str["']/.test(attributes);
    if (givesEmptyText) return cell;
    const untyped = attributes.replace(/\bt=["']\w*["']/, "");
    return `<${prefix}c${untyped} t="str"><${prefix}v>#NOT CALCULATED</${prefix}v></${prefix}c>`;
  };
  return xml.replace(ERROR_CELL, "$1str$2").replace(FORMULA_WITHOUT_RESULT, rewrite);
}

function cellText(cell: unknown): string {
  if (cell === null) return "";
  if (cell instanceof Date) {
    return isNaN(cell.getTime()) ? "#DATE" : cell.toISOString().replace("T00:00:00.000Z", "");
  }
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (typeof cell === "number") {
    // Spreadsheets keep 15 digits. The added zero stops 1.234 from looking like a thousand.
    return String(Number(cell.toPrecision(15))).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0");
  }
  return `"${String(cell).replaceAll('"', '""')}"`;
}

function toCsv(rows: unknown[][]): Uint8Array {
  return strToU8(`sep=,\n${rows.map((row) => row.map(cellText).join(",")).join("\n")}\n`);
}

/** Each sheet as CSV, or why the bytes are not a workbook that can be read. */
export async function convertWorkbook(bytes: Uint8Array): Promise<Workbook> {
  try {
    let size = 0;
    const parts = unzipSync(bytes, {
      filter: ({ name, originalSize }) =>
        /\.(xml|rels)$/.test(name) && (size += originalSize) <= MOST_XML_BYTES,
    });
    if (size > MOST_XML_BYTES) {
      return { refusal: `It unpacks to more than ${MOST_XML_BYTES / 1e6} MB. ${SAVE_AS_CSV}` };
    }
    if (!parts["xl/workbook.xml"]) {
      return {
        refusal:
          "It is a zip archive, but not an Excel workbook (.xlsx). " +
          "Unpack it, or save the sheet as .xlsx or CSV.",
      };
    }
    for (const [name, xml] of Object.entries(parts)) {
      if (name.includes("sheet")) parts[name] = strToU8(exposeFaultyCells(strFromU8(xml)));
    }
    const sheets = await readXlsxFile(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
    return {
      sheets: sheets.map(({ sheet, data }) => ({
        name: sheet,
        rows: data.length,
        csv: toCsv(data),
      })),
    };
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    return { refusal: `The workbook is damaged or of an unusual kind (${cause}). ${SAVE_AS_CSV}` };
  }
}
