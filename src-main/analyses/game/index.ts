import type { Analysis } from '../analysis.ts'
import { game } from './game.ts'
import { shapeWorld } from './shape-world.ts'

export const gameAnalyses: Analysis[] = [game, shapeWorld]
