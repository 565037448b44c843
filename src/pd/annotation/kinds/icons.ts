import type { CosStream } from "../../../cos/objects/cos-stream";
import { PDFileSpec } from "../../file/pd-file-spec";
import type { AnnotState, AttachmentIcon, NoteIcon, Point, SoundIcon } from "../annot-properties";
import { PDMarkupAnnot, stateOf } from "./markup";

/** An annotation that shows as an icon. */
abstract class PDIconAnnot<Subtype extends "Text" | "FileAttachment" | "Sound"> extends PDMarkupAnnot<Subtype> {
  /** The icon's top left corner. */
  get point(): Point {
    const [left, , , top] = this.rect;
    return [left, top];
  }

  set point(point: Point) {
    this.change({ point });
  }
}

/** A sticky note, a reply or a review state (ISO 32000-2, 12.5.6.4). */
export class PDNoteAnnot extends PDIconAnnot<"Text"> {
  get icon(): NoteIcon {
    return this.cos.getName("Name") ?? "Note";
  }

  set icon(icon: NoteIcon) {
    this.change({ icon });
  }

  /** Whether a viewer shows the text at first. */
  get isOpen(): boolean {
    return this.cos.getBoolean("Open") ?? false;
  }

  set isOpen(isOpen: boolean) {
    this.change({ isOpen });
  }

  /** The state that it gives `inReplyTo`. That annotation's `setState` and `states` are the usual way to it. */
  get state(): AnnotState | undefined {
    return stateOf(this.cos);
  }

  set state(state: AnnotState | undefined) {
    this.change({ state });
  }
}

/** A file on a page (12.5.6.15). */
export class PDFileAttachmentAnnot extends PDIconAnnot<"FileAttachment"> {
  get icon(): AttachmentIcon {
    return this.cos.getName("Name") ?? "PushPin";
  }

  set icon(icon: AttachmentIcon) {
    this.change({ icon });
  }

  get file(): PDFileSpec | undefined {
    return PDFileSpec.from(this.page.doc, this.cos.get("FS"));
  }

  set file(file: PDFileSpec | string) {
    this.change({ file });
  }
}

/** A recording, as data (12.5.6.16). PDF 2.0 deprecates it. */
export class PDSoundAnnot extends PDIconAnnot<"Sound"> {
  get icon(): SoundIcon {
    return this.cos.getName("Name") ?? "Speaker";
  }

  set icon(icon: SoundIcon) {
    this.change({ icon });
  }

  /** A sound object (13.3). */
  get sound(): CosStream | undefined {
    return this.cos.getStream("Sound");
  }

  set sound(sound: CosStream) {
    this.change({ sound });
  }
}
