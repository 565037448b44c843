import { requireText } from "../../as/options";
import type { CosDict } from "../../cos/objects/containers";
import { makeIndirect } from "../cos-access";
import type { PDDoc } from "../document/pd-doc";
import type { PDPage } from "../page/pd-page";
import { addAssociation, associatedFiles, isAssociated, removeAssociations } from "./associated-files";
import { type AttachOptions, associationOwner, attach, detach, dissociateEverywhere } from "./attach";
import { FileIndex, listedFiles } from "./file-index";
import { type FileRelationship, ownFile, PDFileSpec, relationshipName } from "./pd-file-spec";

/** The file of a FileAttachment annotation (ISO 32000-2, 12.5.6.15). */
export interface AnnotationFile {
  readonly file: PDFileSpec;
  readonly page: PDPage;
  readonly annotation: CosDict;
}

/** The files that are attached to the document as a whole: its /EmbeddedFiles tree (ISO 32000-2, 7.11.4). */
export class PDAttachments implements Iterable<PDFileSpec> {
  /** @internal */
  constructor(readonly doc: PDDoc) {}

  /** In the order of their keys, with those in a portfolio's folders. */
  *[Symbol.iterator](): IterableIterator<PDFileSpec> {
    for (const [, file] of [...listedFiles(this.doc)]) yield file;
  }

  /** By the file's name, or else by its key in the tree. */
  get(name: string): PDFileSpec | undefined {
    return FileIndex.of(this.doc).named(requireText(name, "name"))?.file;
  }

  /** With a `relationship`, the file also becomes an associated file. In a portfolio it goes into the root folder. */
  add(name: string, bytes: Uint8Array, options: AttachOptions = {}): PDFileSpec {
    const index = FileIndex.of(this.doc);
    return attach(index, index.root, name, bytes, options);
  }

  /** Also takes the file out of the associated files of the document and its pages. Tells whether it was there. */
  delete(file: string | PDFileSpec): boolean {
    const index = FileIndex.of(this.doc);
    if (typeof file === "string") {
      const entry = index.named(file);
      if (entry) index.edit(() => detach(index, [entry]));
      return entry !== undefined;
    }
    const entries = index.entriesOf(ownFile(this.doc, file));
    if (entries.length === 0) return dissociateEverywhere(this.doc, [file]);
    index.edit(() => detach(index, entries));
    return true;
  }

  /** The associated files (14.13) of a page, or else of the document. They need not be among the attachments. */
  associated(page?: PDPage): PDFileSpec[] {
    return associatedFiles(this.doc, associationOwner(this.doc, page));
  }

  /** A file has one relationship, wherever it is associated. */
  associate(file: PDFileSpec, relationship: FileRelationship, page?: PDPage): void {
    const dict = ownFile(this.doc, file).requireDict();
    const name = relationshipName(relationship);
    const owner = associationOwner(this.doc, page);
    makeIndirect(this.doc, dict);
    FileIndex.of(this.doc).edit(() => {
      dict.set("AFRelationship", name);
      if (!isAssociated(owner, dict)) addAssociation(owner, dict);
    }, dict);
  }

  /** The file stays attached. Tells whether it was associated. */
  dissociate(file: PDFileSpec, page?: PDPage): boolean {
    return removeAssociations(associationOwner(this.doc, page), [ownFile(this.doc, file)]);
  }

  /** The files of all FileAttachment annotations, page by page. */
  inAnnotations(): AnnotationFile[] {
    const seen = new Set<object>();
    const isNew = (object: object): boolean => seen.size < seen.add(object).size;
    const found: AnnotationFile[] = [];
    for (const page of this.doc.pages) {
      const annotations = page.cos.getArray("Annots");
      for (const annotation of annotations && isNew(annotations) ? annotations : []) {
        if (annotation.type !== "dict" || annotation.getName("Subtype") !== "FileAttachment") continue;
        const file = PDFileSpec.from(this.doc, annotation.get("FS"));
        if (file && isNew(annotation)) found.push({ file, page, annotation });
      }
    }
    return found;
  }
}
