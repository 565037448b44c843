// The small commands that change a document.
import { invalidArgument } from "../../as/errors";
import { type AVCommandHandler, type AVWork, defineCommand } from "../handler";

export function rotateCommand(): AVCommandHandler {
  return defineCommand({
    name: "rotate",
    title: "Rotate pages",
    description: "turn pages",
    parameters: {
      degrees: { type: "integer", default: 90, description: "clockwise, a multiple of 90" },
      pages: { type: "pages", description: "the pages to turn, such as 1,3,5-8 (default: all)" },
    },
    check({ degrees }, label): void {
      if (degrees % 90 !== 0) throw invalidArgument(`${label("degrees")} must be a multiple of 90, not ${degrees}.`);
    },
    *work({ doc, params, pageIndices, save }): AVWork {
      const indices = [...new Set(pageIndices(params.pages))];
      save();
      for (const [done, index] of indices.entries()) {
        doc.getPage(index).rotation += params.degrees;
        yield { done: done + 1, total: indices.length };
      }
    },
  });
}

export function flattenCommand(): AVCommandHandler {
  return defineCommand({
    name: "flatten",
    title: "Flatten",
    description: "draw form fields and annotations into their pages, and remove them",
    parameters: {
      fields: { type: "boolean", default: true, description: "flatten form fields" },
      annotations: { type: "boolean", default: true, description: "flatten comments, stamps and other markup" },
      font: { type: "font", description: "a font for text that a field's own font lacks" },
    },
    check({ fields, annotations }, label): void {
      if (!fields && !annotations)
        throw invalidArgument(`${label("fields")} and ${label("annotations")} leave nothing to flatten.`);
    },
    *work({ doc, params, font, save }): AVWork {
      const pages = params.annotations ? doc.pages : [];
      const total = pages.length + 1;
      if (params.fields) doc.form.flatten({ font: font(params.font) });
      save();
      yield { done: 1, total };
      for (const [index, page] of pages.entries()) {
        page.annotations.flatten();
        yield { done: index + 2, total };
      }
    },
  });
}

export function setInfoCommand(): AVCommandHandler {
  return defineCommand({
    name: "setInfo",
    title: "Set the description",
    description: "set the title, author and the like; an empty value removes one",
    parameters: {
      title: { type: "string", description: "the document's title" },
      author: { type: "string", description: "who wrote it" },
      subject: { type: "string", description: "what it is about" },
      keywords: { type: "string", description: "words to find it by" },
      creator: { type: "string", description: "the program in which it was written" },
      producer: { type: "string", description: "the program that made the PDF" },
      custom: { type: "texts", description: "other keys of the Info dictionary" },
    },
    check(params, label): void {
      if (Object.keys(params).length === 0) throw invalidArgument(`Give a value to set, such as ${label("title")}.`);
    },
    *work({ doc, params: { custom = {}, ...standard }, save }): AVWork {
      for (const [key, text] of Object.entries(custom)) doc.info.set(key, text || undefined);
      for (const [name, text] of Object.entries(standard))
        doc.info.set(name[0].toUpperCase() + name.slice(1), text || undefined);
      save();
      yield;
    },
  });
}
