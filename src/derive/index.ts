export type { Ranking } from './ranking.js';
export { combine, derive } from './stage.js';
export type { MapStage, RankingStage, Stage } from './types.js';
