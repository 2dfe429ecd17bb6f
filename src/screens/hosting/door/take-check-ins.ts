import { t } from 'i18next'
import type { CheckIn } from '../../../domain/admission/check-ins.ts'
import { device } from '../../../store/device.ts'
import { addCheckIns } from '../../../store/door/corrections.ts'
import { toast } from '../../../ui/layout/toast.ts'
import { explainFailure } from '../../../widgets/verdict/index.ts'
import type { WholeEvent } from '../../event/page/index.ts'

/** Merges those of a file or a code, and says what came of it. */
export async function takeCheckIns(shown: WholeEvent, checkIns: readonly CheckIn[]): Promise<void> {
  toast({ message: t('door.merged', { count: await addCheckIns(device, shown, checkIns) }) })
}

export const explainRefusal = (error: unknown) => toast({ message: explainFailure(error), lasting: true })
