import { nameKey } from './place-names.ts'

// The countries whose addresses rely on a region to tell towns apart. Each entry is the postal abbreviation, the
// GeoNames code where that differs, and the names.
const REGIONS = {
  US: `AL Alabama, AK Alaska, AZ Arizona, AR Arkansas, CA California, CO Colorado, CT Connecticut, DE Delaware,
    DC District of Columbia, FL Florida, GA Georgia, HI Hawaii, ID Idaho, IL Illinois, IN Indiana, IA Iowa, KS Kansas,
    KY Kentucky, LA Louisiana, ME Maine, MD Maryland, MA Massachusetts, MI Michigan, MN Minnesota, MS Mississippi,
    MO Missouri, MT Montana, NE Nebraska, NV Nevada, NH New Hampshire, NJ New Jersey, NM New Mexico, NY New York,
    NC North Carolina, ND North Dakota, OH Ohio, OK Oklahoma, OR Oregon, PA Pennsylvania, RI Rhode Island,
    SC South Carolina, SD South Dakota, TN Tennessee, TX Texas, UT Utah, VT Vermont, VA Virginia, WA Washington,
    WV West Virginia, WI Wisconsin, WY Wyoming`,
  CA: `AB=01 Alberta, BC=02 British Columbia/Colombie-Britannique, MB=03 Manitoba, NB=04 New Brunswick/Nouveau-Brunswick,
    NL=05 Newfoundland and Labrador/Terre-Neuve-et-Labrador, NS=07 Nova Scotia/Nouvelle-Écosse, ON=08 Ontario,
    PE=09 Prince Edward Island/Île-du-Prince-Édouard, QC=10 Québec, SK=11 Saskatchewan, YT=12 Yukon,
    NT=13 Northwest Territories/Territoires du Nord-Ouest, NU=14 Nunavut`,
  AU: `ACT=01 Australian Capital Territory, NSW=02 New South Wales, NT=03 Northern Territory, QLD=04 Queensland,
    SA=05 South Australia, TAS=06 Tasmania, VIC=07 Victoria, WA=08 Western Australia`,
}

const regions = Object.entries(REGIONS).flatMap(([country, entries]) =>
  entries.split(/,\s+/).map((entry) => {
    const [, abbreviation = '', code = abbreviation, names = ''] = /^(\w+)(?:=(\d+))? (.+)$/.exec(entry) ?? []
    return { code: `${country}.${code}`, keys: [abbreviation, ...names.split('/')].map(nameKey) }
  }),
)

/** The regions, as "US.OR", that the `nameKey` of an abbreviation or name could mean. */
export const regionCodes = (key: string): string[] =>
  regions.filter(({ keys }) => keys.includes(key)).map(({ code }) => code)
