import { expect, test } from 'vitest'
import { hasPasscode, withoutPasscodes } from './passcodes.ts'

test.each([
  ['<b>Passcode</b>: 4821<br>Agenda', '<b></b><br>Agenda'],
  [
    '<span>Passcode: </span><span style="color:#242424">aB3x9</span>',
    '<span></span><span style="color:#242424"></span>',
  ],
  ['&lt;b&gt;Passcode:&lt;/b&gt; aB3x9&lt;br&gt;Agenda', '&lt;b&gt;&lt;/b&gt;&lt;br&gt;Agenda'],
  ['The password is 482100. Come early', 'The . Come early'],
  ['Passcode - 4821', ''],
  ['Senha: aB3x9', ''],
  ['会议密码：4821', ''],
])('“%s” loses its passcode and keeps its tags', (description, left) => {
  expect([hasPasscode({ description }), withoutPasscodes({ description }).description]).toEqual([true, left])
})

test.each(['The password is sent to guests', 'Spin: 45 minutes', 'Bring a pin - any size'])(
  '“%s” has none',
  (description) => expect(hasPasscode({ description })).toBe(false),
)
