package dev.thaw.internal.collection;

import java.util.ListIterator;

/** Tells a list of the edits that are made through its iterator, as sorting does. */
record EditedListIterator(LazyList list, ListIterator<Object> iterator) implements ListIterator<Object> {
    @Override
    public boolean hasNext() {
        return iterator.hasNext();
    }

    @Override
    public Object next() {
        return iterator.next();
    }

    @Override
    public boolean hasPrevious() {
        return iterator.hasPrevious();
    }

    @Override
    public Object previous() {
        return iterator.previous();
    }

    @Override
    public int nextIndex() {
        return iterator.nextIndex();
    }

    @Override
    public int previousIndex() {
        return iterator.previousIndex();
    }

    @Override
    public void remove() {
        iterator.remove();
        list.setEdited(true);
    }

    @Override
    public void set(Object element) {
        iterator.set(element);
        list.setEdited(true);
    }

    @Override
    public void add(Object element) {
        iterator.add(element);
        list.setEdited(true);
    }
}
