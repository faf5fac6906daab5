;;; everyday-test.el --- Setting a schedule in words, skipping, removing and listing  -*- lexical-binding: t; -*-

;;; Commentary:

;; It is Wednesday 2026-03-04 at 10:00, unless a test says otherwise.

;;; Code:

(require 'fixture)
(require 'org-capture)
(require 'org-repeat-by-cron-menu)
(require 'org-repeat-by-cron-preview)

(ert-deftest set-writes-each-part-of-a-line-as-its-property ()
  (fixture-with (fixture-task nil nil ":REPEAT_SKIP: 2026-03-05")
    (org-repeat-by-cron-set "every other Thursday at 6pm until June 30 except US holidays")
    (should (equal (mapcar (lambda (name) (org-entry-get nil name))
                           '("REPEAT_CRON" "REPEAT_START" "REPEAT_UNTIL" "REPEAT_SKIP" "SCHEDULED"))
                   '("every other Thursday at 6pm" "2026-03-05 Thu" "2026-06-30 Tue" "2026-03-05, US"
                     "<2026-03-19 Thu 18:00>")))))

(ert-deftest set-knows-the-calendars-that-a-line-names ()
  (dolist (line '("Thursdays except on holiday" "Thursdays except school days off"))
    (fixture-with "* TODO Task\n"
      (let ((org-repeat-by-cron-calendars '(("holidays" "2026-03-05") ("School" "2026-03-05"))))
        (org-repeat-by-cron-set line))
      (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-12 Thu>")))))

(ert-deftest set-moves-the-timestamp-that-the-entry-has ()
  (fixture-with (fixture-task nil "DEADLINE: <2026-03-10 Tue -5d>")
    (org-repeat-by-cron-set "the last day of the month")
    (should (equal (fixture-complete) "TODO DEADLINE: <2026-04-30 Thu -5d>")))
  (fixture-with "* Choir\nAt <2026-02-25 Wed 19:00>\n"
    (org-repeat-by-cron-set "every other Wednesday")
    (should (equal (fixture-text) (concat "* Choir\n:PROPERTIES:\n:REPEAT_CRON: every other Wednesday\n"
                                          ":REPEAT_START: 2026-02-25 Wed\n:END:\nAt <2026-02-25 Wed 19:00>\n")))))

(ert-deftest set-offers-what-the-entry-says-and-replaces-a-sexp ()
  (pcase-dolist
      (`(,text ,offer ,result)
       '(("* TODO A\nSCHEDULED: <2026-03-06 Fri ++2w>\n" "every 2 weeks" "<2026-03-06 Fri ++2w>")
         ("* TODO A\nDEADLINE: <2026-03-06 Fri .+5d>\n" "5 days after completion" "<2026-03-06 Fri .+5d>")
         ("* TODO A\nSCHEDULED: <%%(diary-float t 4 2)>\n" "the second Thursday of every month" "SCHEDULED: <2026-03-12 Thu>\n")
         ("* A\n<%%(diary-float '(1 7) 1 -1)>\n" "the last Monday of January and July" ":END:\n<2026-07-27 Mon>\n")
         ("* A\n%%(diary-cyclic 10 3 1 2026) Bins\n" "every 10 days starting 2026-03-01" "\n<2026-03-11 Wed> Bins\n")
         ("* TODO A\nSCHEDULED: <%%(kill-emacs 9)>\n" nil nil)))
    (fixture-with text
      (should (equal (org-repeat-by-cron--offer (org-repeat-by-cron--read)) offer))
      (when offer
        (org-repeat-by-cron-set offer)
        (should (string-search result (fixture-text)))))))

(ert-deftest values-of-our-properties-complete ()
  (fixture-with (fixture-task "* * FRI")
    (let ((org-repeat-by-cron-calendars '(("bank holidays") (school))))
      (pcase-dolist (`(,name ,value) '(("REPEAT_TZ" "Europe/Berlin") ("REPEAT_SKIP" "DE-BY") ("REPEAT_SKIP" "\"bank holidays\"")
                                       ("REPEAT_SKIP" "school") ("repeat_shift" "before") ("REPEAT_CRON" "* * FRI")))
        (let ((completing-read-function (lambda (_prompt values _predicate must-match &rest _)
                                          (should-not must-match)
                                          (car (assoc value values)))))
          (should (equal (org-read-property-value name) value)))))
    (should-not (org-property-get-allowed-values nil "OTHER"))))

(ert-deftest values-are-stepped-through-only-where-they-are-all-there-is ()
  (fixture-with (fixture-task "15 7 * * FRIL" nil ":REPEAT_DEADLINE: L * *" ":REPEAT_INTERVAL: 5w" ":REPEAT_SKIP: 2026-03-06"
                              ":REPEAT_TZ: Asia/Tokyo" ":REPEAT_LEAD: 9d" ":REPEAT_SHIFT: before")
    (dolist (name '("CRON" "DEADLINE" "INTERVAL" "SKIP" "TZ" "LEAD"))
      (search-forward (format ":REPEAT_%s: " name))
      (dolist (command '(org-shiftright org-shiftleft))
        (fixture-should-refuse "not been defined" command)))
    (search-forward "before")
    (org-shiftright)
    (should (equal (org-entry-get nil "REPEAT_SHIFT") "after"))))

(ert-deftest capture-with-a-rule-gives-a-date-and-is-never-lost ()
  (pcase-dolist (`(,rule ,regexp) '(("Fridays until April 1" "SCHEDULED: <2026-03-06 Fri>[^*]*:REPEAT_UNTIL: 2026-04-01")
                                    ("Frydays" "Task\n:PROPERTIES:\n:REPEAT_CRON: Frydays")))
    (fixture-with "* Old\n"
      (let ((org-capture-templates `(("r" "" entry (file ,buffer-file-name) ,(fixture-task rule) :immediate-finish t)))
            (org-bookmark-names-plist nil))
        (org-capture nil "r"))
      (should (string-match-p regexp (fixture-text)))
      (should (eq (null fixture-warnings) (not (equal rule "Frydays")))))))

(ert-deftest capture-leaves-its-warning-on-the-screen ()
  (let ((display-warning (symbol-function 'display-warning)))
    (fixture-with "* Old\n"
      (let ((org-capture-templates `(("r" "" entry (file ,buffer-file-name) ,(fixture-task "Frydays"))))
            (org-bookmark-names-plist nil))
        (cl-letf (((symbol-function 'display-warning) display-warning)
                  (noninteractive nil))
          (org-capture nil "r")
          (org-capture-finalize)))
      (should (get-buffer-window "*Warnings*")))))

(ert-deftest skip-moves-on-and-records-nothing ()
  (fixture-with (fixture-task "* * WED" "SCHEDULED: <2026-03-04 Wed 18:00> DEADLINE: <2026-03-05 Thu>"
                              ":REPEAT_COUNT: 1" ":REPEAT_LEAD: 1d" ":REPEAT_UNTIL: 2026-08-01")
    (org-repeat-by-cron-skip)
    (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-11 Wed 18:00> DEADLINE: <2026-03-12 Thu>"))
    (org-repeat-by-cron-skip "2026-07-15")
    (should (equal (fixture-summary) "TODO SCHEDULED: <2026-07-22 Wed 18:00> DEADLINE: <2026-07-23 Thu>"))
    (should (= 0 (fixture-count "State\\|LAST_REPEAT\\|COUNT: [^1]")))
    (fixture-should-refuse "no date to give.*REPEAT_UNTIL" (lambda () (org-repeat-by-cron-skip "2026-07-29")))
    (fixture-should-refuse "not a date" (lambda () (org-repeat-by-cron-skip "soon")))))

(ert-deftest remove-leaves-timestamps-and-other-properties ()
  (fixture-with (fixture-task "* * WED" "SCHEDULED: <2026-03-04 Wed>" ":repeat_skip+: US" ":RESCHEDULE_ANCHOR: x" ":OTHER: 1")
    (org-repeat-by-cron-remove)
    (should (equal (fixture-text) "* TODO Task\nSCHEDULED: <2026-03-04 Wed>\n:PROPERTIES:\n:OTHER: 1\n:END:\n"))
    (fixture-should-refuse "no rule" #'org-repeat-by-cron-remove)))

(ert-deftest list-sorts-by-date-and-takes-commands ()
  (fixture-with (concat (fixture-task "* * FRIL" "SCHEDULED: <2026-03-27 Fri>")
                        (fixture-task "* * THU" "SCHEDULED: <2026-03-26 Thu>" ":REPEAT_ANCHOR: 2026-03-26")
                        (fixture-task "* * FIR"))
    (org-repeat-by-cron-list)
    (should (string-match-p "\\`! fault .*FIR\n +REPEAT_CRON: .*\n2026-03-26 .*every Thursday\n2026-03-27 .*last Friday" (buffer-string)))
    (search-forward "Thursday")
    (org-repeat-by-cron-skip)
    (should (string-match-p "2026-03-27.*\n2026-04-02 .*Thursday" (buffer-string)))
    (should (equal (aref (tabulated-list-get-entry) 0) "2026-04-02 Thu"))))

(ert-deftest list-shows-dates-and-faults-within-80-columns ()
  (fixture-with (string-replace "Task" (make-string 100 ?x)
                                (concat (fixture-task "the 25th or the previous working day at 9:30am" "SCHEDULED: <2026-03-25 Wed 09:30>"
                                                      ":REPEAT_UNTIL: 2026-06-30")
                                        (fixture-task "every Fryday")))
    (org-repeat-by-cron-list)
    (dolist (text '("REPEAT_CRON: \"Fryday\"" "2026-03-25 Wed 09:30"))
      (search-forward text)
      (should (< (current-column) 30)))
    (should (looking-at-p ".*, until 2026-06-30"))
    (search-backward "did you mean")
    (org-repeat-by-cron-set "every Friday")
    (should-not (string-search "fault" (buffer-string)))))

(ert-deftest a-counted-task-that-is-over-has-none-left ()
  (fixture-with (fixture-task "Wednesdays" "SCHEDULED: <2026-03-04 Wed>" ":REPEAT_COUNT: 1")
    (fixture-complete)
    (org-repeat-by-cron-describe)
    (org-repeat-by-cron-list)
    (dolist (buffer '("*Repeat schedule*" "*Repeat schedules*"))
      (should-not (string-search "left" (with-current-buffer buffer (buffer-string)))))))

(ert-deftest menu-is-headed-by-the-schedule ()
  (fixture-with (concat (fixture-task "* * FRIL") "* Other\n")
    (should (equal (org-repeat-by-cron--schedule-line) "Task: the last Friday of every month; next 2026-03-27 Fri"))
    (outline-next-heading)
    (should (equal (org-repeat-by-cron--schedule-line) "Other: no rule"))
    (should (lookup-key org-org-menu [Repeat\ by\ Rule]))))

(ert-deftest set-and-align-leave-today-done ()
  (dolist (org-log-repeat '(time nil))
    (fixture-with (fixture-task "every Wednesday" "SCHEDULED: <2026-03-04 Wed>")
      (fixture-complete)
      (org-repeat-by-cron-set "Wednesdays and Fridays")
      (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-06 Fri>"))))
  (fixture-with (fixture-task "every Wednesday" "SCHEDULED: <2026-03-04 Wed>")
    (fixture-complete)
    (org-entry-put nil "REPEAT_CRON" "the 4th and 5th")
    (org-repeat-by-cron-align)
    (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-05 Thu>"))))

(ert-deftest capture-changes-only-what-it-captures ()
  (let ((above (concat (string-replace "TODO" "DONE" (fixture-task "* * MON" nil ":REPEAT_ENDED: 2026-01-05 Mon"))
                       (fixture-task "* * TUE") "* Inbox\n"))
        (below (fixture-task "* * THU"))
        (org-bookmark-names-plist nil))
    (pcase-dolist (`(,options ,while-open) '(((:unnarrowed t) ignore)
                                             (nil widen)
                                             (nil (lambda () (narrow-to-region (point-min) (1+ (point-min)))))))
      (fixture-with (concat above below)
        (let ((org-capture-templates
               `(("r" "" entry (file+headline ,buffer-file-name "Inbox") ,(fixture-task "Fridays") ,@options))))
          (save-current-buffer
            (org-capture nil "r")
            (funcall while-open)
            (org-capture-finalize)))
        (should (string-prefix-p (concat above "** TODO Task\nSCHEDULED: <2026-03-06 Fri>\n") (fixture-text)))
        (should (string-suffix-p below (fixture-text)))))))

(ert-deftest set-starts-a-done-task-again ()
  (pcase-dolist (`(,planning ,expected . ,lines)
                 '(("SCHEDULED: <2026-03-04 Wed>" "<2026-03-05 Thu>" ":REPEAT_ENDED: 2026-03-04 Wed")
                   ("SCHEDULED: <2026-01-05 Mon .+0d -2d>" "<2026-03-04 Wed .+1d -2d>" ":REPEAT_ENDED: 2026-01-05 Mon")
                   ("CLOSED: [2026-03-04 Wed 08:00] SCHEDULED: <2026-03-03 Tue 09:00-10:00>" "<2026-03-05 Thu 09:00-10:00>")))
    (dolist (rule '("daily" "weekdays"))
      (fixture-with (string-replace "TODO" "DONE" (apply #'fixture-task "daily" planning lines))
        (org-repeat-by-cron-set rule)
        (should (equal (fixture-summary) (concat "TODO SCHEDULED: " expected)))
        (should (= 0 (org-repeat-by-cron-sync) (fixture-count "REPEAT_ENDED")))))))

;;; everyday-test.el ends here
