declare module 'map-data/zone-cities.json' {
  const cities: Record<string, [name: string, lat: number, lon: number]>
  export default cities
}
