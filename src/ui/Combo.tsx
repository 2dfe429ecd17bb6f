import { ComboBox, FieldError, Input, Label, ListBox, ListBoxItem, Popover, Text } from 'react-aria-components'
import styles from './Combo.module.css'
import fieldStyles from './Field.module.css'
import type { Labelling } from './Field.tsx'

export interface Suggestion {
  id: string
  label: string
  detail?: string
}

interface ComboProps<Item> extends Labelling {
  text: string
  onText: (text: string) => void
  items: Item[]
  onPick: (item: Item) => void
  /** Shown in place of the list when there is nothing to suggest. */
  empty: string
  placeholder?: string
  onFocusChange?: (focused: boolean) => void
}

/** A text field with suggestions. The caller owns the text and does the matching. */
export function Combo<Item extends Suggestion>(props: ComboProps<Item>) {
  const { label, hint, error, text, items, onPick } = props
  return (
    <ComboBox
      className={fieldStyles.field}
      items={items}
      inputValue={text}
      onInputChange={props.onText}
      value={null}
      onChange={(id) => items.filter((item) => item.id === id).forEach(onPick)}
      onFocusChange={props.onFocusChange}
      isInvalid={!!error}
      validationBehavior="aria"
      allowsCustomValue
      allowsEmptyCollection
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
      <Popover className={styles.popover} offset={4}>
        <ListBox<Item> renderEmptyState={() => <p className={styles.empty}>{props.empty}</p>}>
          {(item) => (
            <ListBoxItem className={styles.item} textValue={item.label}>
              <Text slot="label">{item.label}</Text>
              {item.detail && <Text slot="description">{item.detail}</Text>}
            </ListBoxItem>
          )}
        </ListBox>
      </Popover>
    </ComboBox>
  )
}
