import { raiseVersion } from "../document/catalog";
import type { PDDoc } from "../document/pd-doc";

/** Before PDF 2.0, folders, colours, splits and navigators belong to Adobe's extension level 3. */
export function declarePortfolioExtension(doc: PDDoc): void {
  raiseVersion(doc, "1.7");
  const known = doc.cos.getExtensionLevel();
  if (doc.version >= "2.0" || (known && known.baseVersion >= "1.7" && known.level >= 3)) return;
  doc.cos.setExtensionLevel({ baseVersion: "1.7", level: 3 });
}
