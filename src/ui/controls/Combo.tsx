import { useState } from 'react'
import { Autocomplete, FieldError, Input, Label, ListBox, ListBoxItem, Text, TextField } from 'react-aria-components'
import { useTranslation } from 'react-i18next'
import styles from './Combo.module.css'
import fieldStyles from './Field.module.css'
import type { Labelling } from './Field.tsx'

export interface Suggestion {
  id: string
  label: string
  detail?: string
}

interface ComboProps<Item> extends Labelling {
  /** What the field shows when nobody is typing in it. */
  resting: string
  placeholder?: string
  /** Called with what is typed, and with undefined when the search ends. */
  onSearch: (text: string | undefined) => void
  items: Item[]
  onPick: (item: Item) => void
  /** Shown in place of the list when there is nothing to suggest. */
  empty: string
  /** Credit for the suggestions. */
  footer?: string
}

/** A search field with suggestions. They hang from the field, since a popover closes when a keyboard scrolls the page. */
export function Combo<Item extends Suggestion>(props: ComboProps<Item>) {
  const { t } = useTranslation()
  const { label, hint, error, items } = props
  const [typed, setTyped] = useState<string>()
  const search = (text?: string) => {
    setTyped(text)
    props.onSearch(text)
  }
  return (
    <div className={styles.combo}>
      <Autocomplete inputValue={typed ?? props.resting} onInputChange={search}>
        <TextField
          className={fieldStyles.field}
          isInvalid={!!error}
          validationBehavior="aria"
          // The library fakes a blur whenever it highlights a suggestion.
          onBlur={({ isTrusted }) => isTrusted && search()}
          onKeyDown={(event) => {
            // Enter picks a suggestion; it must not also send the form around the field.
            if (event.key === 'Enter') event.preventDefault()
            if (event.key === 'Escape' && typed !== undefined) {
              event.preventDefault()
              search()
            }
          }}
        >
          <Label>{label}</Label>
          <Input
            className={fieldStyles.control}
            placeholder={props.placeholder}
            onFocus={({ target }) => target.select()}
          />
          {hint && (
            <Text slot="description" className={fieldStyles.hint}>
              {hint}
            </Text>
          )}
          <FieldError className={fieldStyles.error}>{error}</FieldError>
        </TextField>
        <div className={styles.list} hidden={!typed}>
          <ListBox
            items={typed ? items : []}
            aria-label={t('common.suggestions')}
            renderEmptyState={() => <p className={styles.note}>{props.empty}</p>}
          >
            {(item) => (
              <ListBoxItem
                className={styles.item}
                textValue={item.label}
                onAction={() => {
                  search()
                  props.onPick(item)
                }}
              >
                <Text slot="label">{item.label}</Text>
                {item.detail && <Text slot="description">{item.detail}</Text>}
              </ListBoxItem>
            )}
          </ListBox>
          {props.footer && <small className={styles.note}>{props.footer}</small>}
        </div>
      </Autocomplete>
    </div>
  )
}
