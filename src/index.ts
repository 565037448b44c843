export type { Bitmap } from "./as/bitmap";
export type { ByteInput, ByteSink, ByteSource } from "./as/byte-source";
export type { Color, ColorInput } from "./as/color";
export { type ASCustomErrorCode, ASError, type ASErrorCode, type ASErrorOptions } from "./as/errors";
export type { Matrix, Quad, Rect } from "./as/geometry";
export type { Limits } from "./as/limits";
export type { TaskOptions } from "./as/task";
export type { ASWarning, ASWarningCode } from "./as/warnings";
export * from "./av/index";
export { compareCosObjs } from "./cos/compare";
export {
  type CosCreateOptions,
  CosDoc,
  type CosExtensionLevel,
  type CosOpenOptions,
  type CosRevision,
  type CosStreamOptions,
  type CreateOptions,
  type OpenOptions,
} from "./cos/cos-doc";
export { CosObjCollection } from "./cos/cos-obj-collection";
export type { EncryptionOptions } from "./cos/crypt/create-security";
export type { Password } from "./cos/crypt/passwords";
export type { Permissions } from "./cos/crypt/permissions";
export type { EncryptionInfo } from "./cos/crypt/security-handler";
export type { CosFilter, CosFilterName } from "./cos/filters";
export { CosArray, CosDict } from "./cos/objects/containers";
export type { CosEntries, CosObj, CosValue } from "./cos/objects/cos-object";
export { CosStream } from "./cos/objects/cos-stream";
export { CosString } from "./cos/objects/cos-string";
export { CosBoolean, CosName, CosNull, CosNumber } from "./cos/objects/scalars";
export { CosNameTree } from "./cos/tree/cos-name-tree";
export { CosNumberTree } from "./cos/tree/cos-number-tree";
export type { SaveOptions } from "./cos/write/save-options";
export type { CMapProvider } from "./font/cmap/cmap-provider";
export type { StandardFontName } from "./font/font-names";
export * from "./pd/annotation/index";
export type { InsertPagesOptions } from "./pd/assemble/insert-pages";
export { type PDCreateOptions, PDDoc, type PDOpenOptions } from "./pd/document/pd-doc";
export { PDDocInfo } from "./pd/document/pd-doc-info";
export * from "./pd/file/index";
export type { FontFlags, FontMetrics, FontMetricsChanges } from "./pd/font/font-metrics";
export type { FallbackFont, FontRequest, FontSources } from "./pd/font/font-sources";
export { type CIDSystemInfo, type FontFile, type FontSubtype, PDFont } from "./pd/font/pd-font";
export * from "./pd/form/index";
export { type ImageFile, type ImageFileOptions, PDImage } from "./pd/image/pd-image";
export { type LayerOrderItem, PDOCConfig } from "./pd/layer/pd-oc-config";
export { PDOCContext } from "./pd/layer/pd-oc-context";
export { PDOCG } from "./pd/layer/pd-ocg";
export { type MembershipOptions, PDOCMD, type VisibilityExpression, type VisibilityPolicy } from "./pd/layer/pd-ocmd";
export * from "./pd/navigation/index";
export type { PageLabelRange, PageLabelStyle } from "./pd/page/page-labels";
export type { PageSize, PaperName } from "./pd/page/page-size";
export { PDPage, type Rotation } from "./pd/page/pd-page";
export { PDEFont } from "./pd/typesetting/pde-font";
export type { FontInput } from "./pd/typesetting/resolve-font";
export { type DrawImageOptions, type DrawPageOptions, drawImage, drawPage } from "./pdfedit/draw/draw-pictures";
export {
  type DrawEllipseOptions,
  type DrawLineOptions,
  type DrawRectangleOptions,
  type DrawSVGPathOptions,
  drawEllipse,
  drawLine,
  drawRectangle,
  drawSVGPath,
  type ShapeStyle,
} from "./pdfedit/draw/draw-shapes";
export { type DrawTextOptions, drawText } from "./pdfedit/draw/draw-text";
export { type MeasureTextOptions, measureText, type TextMeasures } from "./pdfedit/draw/measure-text";
export type { DrawnArea, PaintOptions, PlaceOptions } from "./pdfedit/draw/paint";
export { addWatermark, type WatermarkOptions, type WatermarkPosition } from "./pdfedit/draw/watermark";
export { type DescendantOptions, PDEElementList } from "./pdfedit/element-list";
export { PDEContainer, PDEGroup, PDEParent, PDEPlace } from "./pdfedit/elements/containers";
export type { BlendMode, GraphicStateChanges, PDEGraphicState } from "./pdfedit/elements/graphic-state";
export type { PathSegment } from "./pdfedit/elements/path-segments";
export { type ClipShape, PDEClip } from "./pdfedit/elements/pde-clip";
export { type PDEAnyElement, type PDECopyOptions, PDEElement, PDEGraphic } from "./pdfedit/elements/pde-element";
export { type PaintInput, PDEPaint } from "./pdfedit/elements/pde-paint";
export { type PathStyle, PDEPath } from "./pdfedit/elements/pde-path";
export type { CreateTextOptions, ReplaceRunOptions } from "./pdfedit/elements/pde-text";
export { PDEText, PDETextRun, type TextRenderMode } from "./pdfedit/elements/pde-text";
export { PDEForm, PDEImage, PDEShading, PDEXObject } from "./pdfedit/elements/xobjects";
export { PDEContent } from "./pdfedit/pde-content";
export { type ReplaceTextOptions, replaceText, type TextTarget } from "./pdfedit/replace/replace-text";
export * from "./pds/index";
export type { ViewOptions } from "./render/page-view";
export { type RasterOptions, type RenderOptions, renderPage } from "./render/render-page";
export { type EncodeImageOptions, encodeImage, type ImageFormat } from "./render/thumbnail/encode-image";
export type {
  ThumbnailCanvas,
  ThumbnailOptions,
  ThumbnailSize,
  ThumbnailsOptions,
  ThumbnailTemplate,
} from "./render/thumbnail/options";
export { thumbnail, thumbnails } from "./render/thumbnail/thumbnail";
export { type ExtractTextOptions, extractText } from "./text/extract-text";
export type { WordOrder } from "./text/page-text";
export { type PDCharacter, PDWord, type TextStyle } from "./text/pd-word";
export { PDWordFinder, type WordFinderOptions } from "./text/pd-word-finder";
export { type SearchHit, type SearchOptions, searchText } from "./text/search-text";
export type { CharacterType, TextOptions } from "./text/text-options";
