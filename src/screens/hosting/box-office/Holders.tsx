import { Card } from '../../../ui/layout/Page.tsx'
import { Counts, Tickets, useOverview } from '../ledger/index.ts'

export function Holders() {
  const counts = useOverview().data?.counts
  return (
    <>
      {!!counts?.tickets && (
        <Card>
          <Counts counts={counts} />
        </Card>
      )}
      <Tickets />
    </>
  )
}
