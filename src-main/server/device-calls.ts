import { saveChoice } from '../compute/training/choice.ts'
import { surveyOf, testDevices } from '../compute/training/devices.ts'
import type { deviceRequests, DeviceSurvey } from '../model/device-api.ts'
import type { Calls } from './calls.ts'
import type { Lab } from './lab.ts'

export function deviceCallsOf(lab: Lab): Pick<Calls, keyof typeof deviceRequests> {
  void lab
  let tested: Promise<DeviceSurvey['devices']> | undefined
  return {
    async 'devices/survey'({ again }) {
      if (again) tested = undefined
      return surveyOf(await (tested ??= testDevices()))
    },
    async 'devices/choose'({ choice }) {
      saveChoice(choice)
      return surveyOf(await (tested ??= testDevices()))
    },
  }
}
