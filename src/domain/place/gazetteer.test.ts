import { expect, it } from 'vitest'
import { gazetteerTable } from '../../../tools/gazetteer/table.ts'
import { findTown } from './gazetteer.ts'

const table = gazetteerTable()

function wholeDegrees(place) {
  const point = findTown(table, place)
  return point && [Math.round(point.lat), Math.round(point.lon)]
}

it.each([
  [{ locality: 'MONTREAL', country: 'CA' }, [46, -74]],
  [{ locality: 'Trois Rivieres', region: 'Québec', country: 'Canada' }, [46, -73]],
  [{ locality: 'Portland', country: 'United States' }, [46, -123]],
  [{ locality: 'Portland', region: 'Maine', country: 'USA' }, [44, -70]],
  [{ locality: 'Portland, ME' }, [44, -70]],
  [{ locality: 'London' }, [52, -0]],
  [{ locality: 'London', region: 'ON' }, [43, -81]],
  [{ locality: 'Richmond', country: 'CA' }, [49, -123]],
  [{ locality: 'Richmond', region: 'CA' }, [38, -122]],
  [{ locality: 'St Louis', region: 'Missouri' }, [39, -90]],
  [{ locality: 'München', region: 'Bayern', country: 'Deutschland' }, [48, 12]],
  [{ locality: '東京都', country: '日本' }, [36, 140]],
  [{ name: 'The Riverside, 1724 Broadway, Boulder, CO 80302, USA' }, [40, -105]],
  [{ name: 'Bryant Park, New York, NY 10018' }, [41, -74]],
  [{ name: 'Pike Place, Seattle, King County, Washington, United States' }, [48, -122]],
  [{ name: 'c-base, Rungestraße 20, 10179 Berlin, Germany' }, [53, 13]],
])('finds %j', (place, point) => {
  expect(wholeDegrees(place)).toEqual(point)
})

it.each([
  { name: 'Paris' },
  { country: 'Canada' },
  { locality: 'Paris', country: 'JP' },
  { locality: 'Berlin', region: 'Hawaii', country: 'US' },
  { name: 'The Barn, Tinyhamlet, Washington, USA' },
  { locality: '12345' },
  { locality: 'zzzzzz' },
])('does not guess at %j', (place) => {
  expect(findTown(table, place)).toBeUndefined()
})

it('finds the first and last lines of a table', () => {
  const small = 'a\tFR\t1\t1\t2\nab\tFR\t1\t3\t4\nb\tFR\t1\t5\t6\n'
  expect(['a', 'ab', 'b'].map((locality) => findTown(small, { locality })?.lat)).toEqual([1, 3, 5])
})
