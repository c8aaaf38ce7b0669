// A group of changed lines can often stand in several places: among repeated lines, removing the first or the last
// comes to the same. Sliding picks the place that GNU diff picks, and joins groups that can be made to touch.
//
// A group is the changed lines, perhaps none, between two neighbouring unchanged lines of one side. The facing group is
// always the other side's between the same two lines.
import {get} from './arena'
import {added, after, before, countUnmarked, height, removed, width} from './problem'

let lines: usize = 0
let marks: usize = 0
let count = 0
let start = 0
let end = 0

let facingMarks: usize = 0
let facingCount = 0
let facingStart = 0
let facingEnd = 0

export function slideGroups(): void {
  slideSide(before, removed, width, added, height)
  slideSide(after, added, height, removed, width)
}

export function endOfGroup(array: usize, at: i32, limit: i32): i32 {
  while (at < limit && load<u8>(array + at)) at++
  return at
}

function startOfGroup(array: usize, at: i32): i32 {
  while (at > 0 && load<u8>(array + at - 1)) at--
  return at
}

function faceNext(unchanged: i32): void {
  facingStart = facingEnd + unchanged
  facingEnd = endOfGroup(facingMarks, facingStart, facingCount)
}

function slideUp(): bool {
  if (start === 0 || get(lines, start - 1) !== get(lines, end - 1)) return false
  store<u8>(marks + start - 1, 1)
  end--
  store<u8>(marks + end, 0)
  start = startOfGroup(marks, start - 1)
  facingEnd = facingStart - 1
  facingStart = startOfGroup(facingMarks, facingEnd)
  return true
}

function slideDown(): bool {
  if (end === count || get(lines, start) !== get(lines, end)) return false
  store<u8>(marks + start, 0)
  start++
  store<u8>(marks + end, 1)
  end = endOfGroup(marks, end, count)
  faceNext(1)
  return true
}

function slideSide(own: usize, ownMarks: usize, ownCount: i32, otherMarks: usize, otherCount: i32): void {
  lines = own
  marks = ownMarks
  count = ownCount
  facingMarks = otherMarks
  facingCount = otherCount
  end = 0
  facingEnd = 0
  let unchanged = 0
  do {
    start = end + unchanged
    end = endOfGroup(marks, start, count)
    faceNext(unchanged)
    if (end > start) placeGroup()
    unchanged = countUnmarked(marks + end, facingMarks + facingEnd, count - end)
  } while (end < count)
}

/** Leaves the group at the lowest place where it faces a change, or failing that as low as it goes. */
function placeGroup(): void {
  let length: i32
  let canFaceChange: bool
  do {
    length = end - start
    slideToTop()
    canFaceChange = facesChange()
    while (slideDown()) canFaceChange = canFaceChange || facesChange()
    // A group that has grown by touching another may now slide further.
  } while (end - start !== length)

  let canSlide = canFaceChange
  while (canSlide && !facesChange()) canSlide = slideUp()
}

function slideToTop(): void {
  let hasMoved = true
  while (hasMoved) hasMoved = slideUp()
}

function facesChange(): bool {
  return facingEnd > facingStart
}
