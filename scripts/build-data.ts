// Turns the data in the pinned dev dependencies into modules, in the `generated` folders under src.
import { buildCjkCMaps } from "./data/cjk-cmaps";
import { buildCmykData } from "./data/cmyk";
import { buildStandardMetrics, buildStandardOutlines } from "./data/standard-fonts";

buildStandardMetrics();
buildStandardOutlines();
buildCjkCMaps();
buildCmykData();
