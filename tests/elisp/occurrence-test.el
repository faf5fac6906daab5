;;; occurrence-test.el --- Skipping, moving and adding single occurrences  -*- lexical-binding: t; -*-

;;; Commentary:

;; It is Wednesday 2026-03-04 at 10:00, unless a test says otherwise.

;;; Code:

(require 'fixture)
(require 'org-repeat-by-cron-list)

(defconst occurrence-test-choir "* Choir\n:PROPERTIES:\n:REPEAT_CRON: Wednesdays\n:END:\n<2026-03-04 Wed 19:00-21:00>\n"
  "An event.")

(defconst occurrence-test-weekly (fixture-task "Wednesdays" "SCHEDULED: <2026-03-04 Wed>")
  "A task.")

(defun occurrence-test-agenda (&optional start)
  "Show an agenda of three weeks from START or today, in which undo works."
  (buffer-enable-undo)
  (let ((org-agenda-start-on-weekday nil)) (org-agenda-list nil (or start "2026-03-04") 22)))

(defun occurrence-test-lines ()
  "Return (TEXT . POSITION) for each entry line of this agenda.  TEXT has its day."
  (save-excursion
    (goto-char (point-min))
    (cl-loop until (eobp)
             for time = (org-get-at-bol 'time-of-day)
             when (org-get-at-bol 'org-marker)
             collect (cons (concat (format-time-string "%m-%d" (org-time-from-absolute (org-get-at-bol 'day)))
                                   (and time (format "@%d" time)))
                           (point))
             do (forward-line))))

(defun occurrence-test-days ()
  "Return the days and times of this agenda's lines."
  (mapconcat #'car (occurrence-test-lines) " "))

(defun occurrence-test-go (text)
  "Move to the agenda's first line for the day and time TEXT."
  (goto-char (cdr (assoc text (occurrence-test-lines)))))

(defun occurrence-test-undo (&optional again)
  "Undo in the agenda, as a command.  With AGAIN, the last was this too."
  (let ((this-command 'org-agenda-undo) (last-command (and again 'org-agenda-undo)))
    (org-agenda-undo)))

(defun occurrence-test-said (function)
  "Call FUNCTION, and return its last message."
  (with-current-buffer (messages-buffer) (let ((inhibit-read-only t)) (erase-buffer)))
  (funcall function)
  (with-current-buffer (messages-buffer)
    (car (last (seq-remove (lambda (line) (string-search "agenda buffer" line)) (split-string (buffer-string) "\n" t))))))

(ert-deftest occurrence-a-later-line-is-called-off-and-undone ()
  (fixture-with occurrence-test-weekly
    (occurrence-test-agenda)
    (occurrence-test-go "03-18")
    (should (equal (occurrence-test-said #'org-repeat-by-cron-skip) "Called off <2026-03-18 Wed>; next due <2026-03-04 Wed>"))
    (occurrence-test-go "03-11")
    (org-repeat-by-cron-move nil "2026-03-12 9:30")
    (should (equal (occurrence-test-days) "03-04 03-12@930 03-25"))
    (occurrence-test-undo)
    (should (equal (occurrence-test-days) "03-04 03-11 03-25"))
    (occurrence-test-undo 'again)
    (should (equal (occurrence-test-days) "03-04 03-11 03-18 03-25"))
    (should (equal (with-current-buffer "plan.org" (fixture-text)) occurrence-test-weekly))))

(ert-deftest occurrence-orgs-own-undo-outlasts-a-command ()
  (fixture-with occurrence-test-weekly
    (occurrence-test-agenda)
    (occurrence-test-go "03-04")
    (org-agenda-priority ?A)
    (org-repeat-by-cron-skip)
    (occurrence-test-undo)
    (occurrence-test-undo 'again)
    (should (equal (with-current-buffer "plan.org" (fixture-text)) occurrence-test-weekly))))

(ert-deftest occurrence-marked-lines-are-one-command ()
  (let ((text (concat occurrence-test-weekly "* TODO Plain\nSCHEDULED: <2026-03-05 Thu>\n")))
    (fixture-with text
      (occurrence-test-agenda)
      (dolist (day '("03-04" "03-05" "03-11" "03-25"))
        (occurrence-test-go day)
        (org-agenda-bulk-mark))
      (should (string-prefix-p "Skipped 3 of 4 marked; \"Plain\": This entry has no rule" (occurrence-test-said #'org-repeat-by-cron-skip)))
      (should (equal (occurrence-test-days) "03-05 03-18"))
      (occurrence-test-undo)
      (should (equal (with-current-buffer "plan.org" (fixture-text)) text)))))

(ert-deftest occurrence-two-lines-of-the-present-one-skip-it-once ()
  (fixture-with (fixture-task "Mondays" "SCHEDULED: <2026-03-02 Mon>")
    (occurrence-test-agenda "2026-03-02")
    (dolist (day '("03-02" "03-04"))
      (occurrence-test-go day)
      (org-agenda-bulk-mark))
    (org-repeat-by-cron-skip)
    (should (equal (occurrence-test-days) "03-09 03-16 03-23"))))

(ert-deftest occurrence-an-event-follows-each-command ()
  (pcase-dolist (`(,command ,days)
                 '(((org-repeat-by-cron-skip) "03-11@1900 03-18@1900")
                   ((org-repeat-by-cron-skip "2026-03-12") "03-18@1900")
                   ((org-repeat-by-cron-move nil "2026-03-02") "03-02@1900 03-11@1900 03-18@1900")
                   ((org-repeat-by-cron-move nil "2026-03-04 20:00") "03-04@2000 03-11@1900 03-18@1900")
                   ((org-repeat-by-cron--call-off "2026-03-11") "03-04@1900 03-18@1900")
                   ((org-repeat-by-cron--add-date "2026-03-11 14:00") "03-04@1900 03-11@1400 03-11@1900 03-18@1900")))
    (fixture-with occurrence-test-choir
      (eval command t)
      (should (= 1 (fixture-count "^<2026-03-04 Wed 19:00-21:00>$")))
      (occurrence-test-agenda "2026-03-01")
      (should (equal (occurrence-test-days) days)))))

(ert-deftest occurrence-the-line-of-another-timestamp-is-refused ()
  (fixture-with (concat occurrence-test-choir "Party <2026-03-11 Wed 22:00>\n")
    (occurrence-test-agenda)
    (occurrence-test-go "03-11@2200")
    (should (string-search "other timestamp" (cadr (should-error (org-repeat-by-cron-skip) :type 'user-error))))))

(ert-deftest occurrence-the-prompt-names-the-date-that-moves ()
  (fixture-with (fixture-task "Fridays" "SCHEDULED: <2026-03-04 Wed> DEADLINE: <2026-03-06 Fri>" ":REPEAT_DEADLINE: t" ":REPEAT_LEAD: 2d")
    (cl-letf (((symbol-function 'org-read-date)
               (lambda (&rest args)
                 (should (equal (nth 3 args) "Move the deadline 2026-03-06 Fri to"))
                 "2026-03-07")))
      (call-interactively #'org-repeat-by-cron-move))
    (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-05 Thu> DEADLINE: <2026-03-07 Sat>"))))

(ert-deftest occurrence-a-day-with-several-times-is-called-off-whole ()
  (fixture-with (fixture-task "daily at 11am and 8pm" "SCHEDULED: <2026-03-04 Wed 11:00>")
    (org-repeat-by-cron--call-off "2026-03-05")
    (org-agenda-list nil "2026-03-04" 3)
    (should (equal (occurrence-test-days) "03-04@1100 03-04@2000 03-06@1100 03-06@2000"))))

(ert-deftest occurrence-a-long-event-is-called-off-whole ()
  (fixture-with "* Away\n:PROPERTIES:\n:REPEAT_CRON: Saturdays\n:END:\n<2026-03-07 Sat>--<2026-03-08 Sun>\n"
    (occurrence-test-agenda)
    (dolist (day '("03-15" "03-08"))
      (occurrence-test-go day)
      (org-repeat-by-cron-skip))
    (should (equal (occurrence-test-days) "03-21 03-22"))))

(ert-deftest occurrence-today-shows-the-times-still-to-come ()
  (pcase-dolist (`(,planning ,lines)
                 '(("SCHEDULED: <2026-03-04 Wed 08:00>" ("03-04@800" "03-04@1400" "03-04@2000"))
                   ("SCHEDULED: <2026-03-04 Wed 14:00>" ("03-04@1400" "03-04@2000"))
                   ("SCHEDULED: <2026-03-03 Tue 20:00>" ("03-04@1400" "03-04@2000" "03-04"))))
    (fixture-with (fixture-task "daily at 8am, 2pm and 8pm" planning)
      (org-agenda-list nil nil 1)
      (should (equal (mapcar #'car (occurrence-test-lines)) lines))
      (occurrence-test-go "03-04@2000")
      (org-repeat-by-cron-skip)
      (should (equal (mapcar #'car (occurrence-test-lines)) (remove "03-04@2000" lines))))))

(ert-deftest occurrence-a-completion-says-what-it-passes-over ()
  (let ((fixture-now "2026-03-04 15:00"))
    (fixture-with (fixture-task "daily at 8am, 2pm and 8pm" "SCHEDULED: <2026-03-04 Wed 08:00>")
      (should (string-suffix-p "20:00>; passed over today's 14:00" (occurrence-test-said #'fixture-complete))))))

(ert-deftest occurrence-the-list-has-an-undo ()
  (fixture-with occurrence-test-weekly
    (buffer-enable-undo)
    (org-repeat-by-cron-list)
    (org-repeat-by-cron-move nil "2026-03-06")
    (should (string-search "2026-03-06" (buffer-string)))
    (funcall (key-binding (kbd "C-/")))
    (should (equal (with-current-buffer "plan.org" (fixture-text)) occurrence-test-weekly))
    (should-error (org-repeat-by-cron--list-undo) :type 'user-error)))

(ert-deftest occurrence-a-pause-may-begin-on-any-day ()
  (pcase-dolist (`(,first ,last ,except ,date)
                 '(("2026-03-09" "2026-03-20" "2026-03-11--2026-03-20" "<2026-02-25 Wed>")
                   ("2026-03-04" "2026-03-20" "2026-02-25--2026-03-20" "<2026-03-25 Wed>")))
    (fixture-with (fixture-task "Wednesdays" "SCHEDULED: <2026-02-25 Wed>")
      (let ((answers (list first last)))
        (cl-letf (((symbol-function 'org-read-date) (lambda (&rest _) (pop answers))))
          (call-interactively #'org-repeat-by-cron--pause)))
      (should (equal (list (org-entry-get nil "REPEAT_EXCEPT") (org-entry-get nil "SCHEDULED")) (list except date)))))
  (fixture-with occurrence-test-weekly
    (fixture-should-refuse "nothing to pause" (lambda () (org-repeat-by-cron--pause "2026-03-12" "2026-03-17")))
    (fixture-should-refuse "before it begins" (lambda () (org-repeat-by-cron--pause "2026-03-12" "2026-03-06")))))

(ert-deftest occurrence-a-bare-repeater-is-refused-with-the-way-to-convert-it ()
  (fixture-with "* TODO Task\nSCHEDULED: <2026-03-06 Fri +1w>\n"
    (fixture-should-refuse "org-repeat-by-cron-set converts it" #'org-repeat-by-cron-skip)))

(ert-deftest occurrence-a-bad-date-is-refused-by-name ()
  (dolist (name '("REPEAT_EXCEPT" "REPEAT_ALSO"))
    (fixture-with (fixture-task "Wednesdays" "SCHEDULED: <2026-03-04 Wed>" (format ":%s: 2026-02-30" name))
      (fixture-should-refuse (concat name ": there is no such date"))
      (fixture-should-refuse name #'org-repeat-by-cron-skip))))

(ert-deftest occurrence-the-lists-outlast-a-new-rule ()
  (fixture-with (fixture-task "Wednesdays" "SCHEDULED: <2026-03-04 Wed>" ":REPEAT_EXCEPT: 2026-03-05" ":REPEAT_ALSO: 2026-03-10")
    (org-repeat-by-cron-set "Thursdays")
    (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-10 Tue>"))))

(ert-deftest occurrence-set-makes-an-event-only-at-its-prompt ()
  (pcase-dolist (`(,rule ,offered ,expected)
                 '(("every 14 May" "" ":END:\n<2026-05-14 Thu>\nCake\n")
                   ("every 14 May" nil "SCHEDULED: <2026-05-14 Thu>")
                   ("3 times a week" "" "SCHEDULED: <2026-03-04 Wed>")))
    (fixture-with "* Birthday\nCake\n"
      (org-repeat-by-cron-set rule offered)
      (should (string-search expected (fixture-text))))))

(ert-deftest occurrence-set-schedules-a-plain-timestamp ()
  (dolist (text '("* TODO Task\n<2026-03-04 Wed 18:00>\n" "* TODO Task <2026-03-04 Wed 18:00>\n"))
    (fixture-with text
      (org-entry-put nil "REPEAT_CRON" "Fridays")
      (should (string-search "plain timestamp" (car (org-repeat-by-cron-check))))
      (org-repeat-by-cron-set "Fridays")
      (should (string-prefix-p "* TODO Task\nSCHEDULED: <2026-03-06 Fri 18:00>\n" (fixture-text)))
      (should (= 1 (fixture-count "<")))))
  (fixture-with "* TODO Task\n<2026-03-04 Wed 18:00> or <2026-03-05 Thu>\n"
    (org-repeat-by-cron-set "Fridays")
    (should (= 3 (fixture-count "<")))))

;;; occurrence-test.el ends here
