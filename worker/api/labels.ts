import { readRestrictions } from '../catalog/labels.ts'
import { openMethod } from './method.ts'

import { calendar } from '../../src/domain/generated/community.ts'

export const getLabels = openMethod(calendar.getLabels.main, (c) => readRestrictions(c.var.db))
