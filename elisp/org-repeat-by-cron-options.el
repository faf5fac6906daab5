;;; org-repeat-by-cron-options.el --- User options  -*- lexical-binding: t; -*-

;;; Commentary:

;; All that a user can set.

;;; Code:

(defgroup org-repeat-by-cron nil
  "Repeat Org tasks by rules in English or cron."
  :group 'org
  :prefix "org-repeat-by-cron-")

(defcustom org-repeat-by-cron-program nil
  "The org-cron-bridge program: a file name, or a name to look up.
When nil, it is looked for beside the package, then in the
variable `exec-path', then among the user's .NET tools."
  :type '(choice (const :tag "Find it" nil) file)
  :risky t)

(defcustom org-repeat-by-cron-days-off nil
  "Your days off, for all tasks: a country's code, such as \"GB\", or nil.
It can hold all that the REPEAT_SKIP property can, as in
\"DE-BY, 2026-12-24, office\".

These days are not working days, and are what \"public holidays\" means.
They drop no occurrence by themselves: a daily task is still due.
A task's REPEAT_SKIP adds to them, or takes their place if it names
a country."
  :type '(choice (const :tag "None" nil) (string :tag "Country codes, dates and calendars"))
  :safe #'string-or-null-p)

(defcustom org-repeat-by-cron-calendars nil
  "Named sets of days, for REPEAT_SKIP and `org-repeat-by-cron-days-off'.
Each element is (NAME ITEM...), where an ITEM is
- a date or range, such as \"2026-12-24\" or \"2026-07-20--2026-08-28\";
- the code of a country or region, such as \"US\" or \"DE-BY\";
- a form as in `calendar-holidays', such as (holiday-fixed 5 1 \"May Day\");
- (file \"PATH\"), an .ics, text, CSV or Org file.  A relative PATH
  starts from the folder of the Org file.  After it, :only, :except
  and :working each take a list of words to look for in a day's
  title, description or label.  :working picks days that are worked.

In REPEAT_SKIP, a NAME with spaces is written in quotes, and a NAME
wins over a country's code.  The name \"holidays\" stands for
`calendar-holidays' unless it is defined here."
  :type '(alist :key-type (string :tag "Name")
                :value-type
                (repeat (choice (string :tag "Date, range or country code")
                                (list :tag "File" (const file) file
                                      (plist :inline t :options ((:only (repeat string))
                                                                 (:except (repeat string))
                                                                 (:working (repeat string)))))
                                (sexp :tag "Holiday form"))))
  :risky t)

(defcustom org-repeat-by-cron-weekend '(6 0)
  "The days of the week that are not working days.  Sunday is 0."
  :type '(set (const :tag "Monday" 1) (const :tag "Tuesday" 2) (const :tag "Wednesday" 3)
              (const :tag "Thursday" 4) (const :tag "Friday" 5) (const :tag "Saturday" 6)
              (const :tag "Sunday" 0))
  :safe (lambda (days) (and (proper-list-p days) (not (memq nil (mapcar #'natnump days))))))

(defcustom org-repeat-by-cron-auto-sync nil
  "Non-nil means to sync an agenda file, unasked, when it is visited or reverted.
With `save', a buffer that had no changes is then saved at once.

See `org-repeat-by-cron-sync'.  Run that once yourself first: a task
that was finished for good and has no REPEAT_ENDED would come back."
  :type '(choice (const :tag "Off" nil) (const :tag "Sync and save" save) (other :tag "Sync" t)))

(defcustom org-repeat-by-cron-phone-repeater nil
  "Non-nil means that a task's timestamp gets a repeater to its next date.
A phone app then brings the task back by itself.  For Mondays and
Thursdays, that is +3d on a Monday and +4d on a Thursday.  It takes
the place of any repeater that stands beside a rule."
  :type 'boolean
  :safe #'booleanp)

(defcustom org-repeat-by-cron-export-single-events nil
  "Non-nil means to export each occurrence of the next two years as an event.
This is for calendars that know few rules, such as Outlook."
  :type 'boolean)

(defcustom org-repeat-by-cron-max-search-year 50
  "How many years ahead to look for the next occurrence.
A rule's year field reaches as far as it says."
  :type 'natnum)

(defcustom org-repeat-by-cron-respect-cancel-repeater t
  "Non-nil means that a task can be finished for good in Org's usual ways.
These are a prefix argument of -1 to `org-todo', and a repeater of
zero on the planning line."
  :type 'boolean)

(defcustom org-repeat-by-cron-after-repeat-functions nil
  "Hook run after a completed task has been given its next dates.
The functions get no arguments, and point is at the entry."
  :type 'hook)

(defcustom org-repeat-by-cron-cron-prop "REPEAT_CRON"
  "The property that holds the rule."
  :type 'string)

(defcustom org-repeat-by-cron-anchor-prop "REPEAT_ANCHOR"
  "The property that holds the date that the task was last given."
  :type 'string)

(defcustom org-repeat-by-cron-day-and-prop "REPEAT_DAY_AND"
  "The property that makes a day need to match both day fields."
  :type 'string)

(defcustom org-repeat-by-cron-deadline-prop "REPEAT_DEADLINE"
  "The property that sends the rule to DEADLINE, or gives DEADLINE its own."
  :type 'string)

(defcustom org-repeat-by-cron-deadline-anchor-prop "REPEAT_DEADLINE_ANCHOR"
  "The property that holds the anchor of a deadline's own rule."
  :type 'string)

(provide 'org-repeat-by-cron-options)
;;; org-repeat-by-cron-options.el ends here
