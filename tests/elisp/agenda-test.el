;;; agenda-test.el --- The agenda, the habit graph and the diary  -*- lexical-binding: t; -*-

;;; Commentary:

;; It is Wednesday 2026-03-04 at 10:00, unless a test says otherwise.

;;; Code:

(require 'fixture)

(defun agenda-test-lines (span &optional start)
  "Return the entry lines of an agenda of SPAN days from START, with properties."
  (let ((org-agenda-start-on-weekday nil) (org-deadline-warning-days 0) lines)
    (save-window-excursion
      (org-agenda-list nil start span)
      (goto-char (point-min))
      (while (not (eobp))
        (when (org-get-at-bol 'org-marker)
          (push (buffer-substring (point) (line-end-position)) lines))
        (forward-line)))
    (nreverse lines)))

(defun agenda-test-days (span &optional start)
  "Return the day and time of each line of an agenda of SPAN days from START."
  (mapconcat (lambda (line)
               (concat (format-time-string "%m-%d" (org-time-from-absolute (get-text-property 0 'day line)))
                       (and (string-match " +[0-9]+:[-0-9:]+" line)
                            (concat "@" (string-trim (match-string 0 line))))))
             (agenda-test-lines span start) " "))

(defun agenda-test-looks (span)
  "Return all that a user can tell from each line of an agenda of SPAN days."
  (mapcar (lambda (line)
            (list (substring-no-properties line)
                  (mapcar (lambda (property) (get-text-property 0 property line))
                          '(day type priority time-of-day duration ts-date))
                  (mapcar (lambda (i) (get-text-property i 'face line))
                          (number-sequence 0 (1- (length line))))))
          (agenda-test-lines span)))

(defun agenda-test-graphs ()
  "Return the habit graphs: * is done, ! overdue, and o due."
  (mapcar (lambda (line)
            (mapconcat (lambda (i)
                         (let ((face (symbol-name (get-text-property i 'face line))))
                           (cond ((eq (aref line i) org-habit-completed-glyph) "*")
                                 ((string-search "overdue" face) "!")
                                 ((string-search "clear" face) ".")
                                 (t "o"))))
                       (number-sequence org-habit-graph-column (+ org-habit-graph-column 20)) ""))
          (let ((org-habit-preceding-days 14) (org-habit-following-days 7) (org-habit-show-all-today t))
            (agenda-test-lines 'day))))

(ert-deftest agenda-shows-future-occurrences ()
  (pcase-dolist
      (`(,expected . ,task)
       '(("03-05 03-09 03-12 03-16" "* * MON,THU" "SCHEDULED: <2026-03-05 Thu .+1d>")
         ("03-04 03-05 03-09" "* * MON,THU" "SCHEDULED: <2026-03-02 Mon>" ":REPEAT_COUNT: 3")
         ("03-05 03-12" "* * MON,THU" "SCHEDULED: <2026-03-05 Thu>" ":REPEAT_SKIP: 2026-03-09"
          ":REPEAT_UNTIL: 2026-03-15")
         ("03-05@14:30-15:00 03-09@9:00-9:30 03-09@17:00-17:30 03-12@14:30-15:00 03-16@9:00-9:30 03-16@17:00-17:30"
          "0 9,17 * * MON; 30 14 * * THU" "SCHEDULED: <2026-03-05 Thu 14:30-15:00>")
         ("03-06 03-13" "* * FRI" "DEADLINE: <2026-03-06 Fri>" ":REPEAT_DEADLINE: t")
         ("03-05 03-06 03-12 03-15" "* * THU" "SCHEDULED: <2026-03-05 Thu> DEADLINE: <2026-03-06 Fri>"
          ":REPEAT_DEADLINE: 15 * *")
         ("03-05 03-06 03-12 03-16" "* * THU" "SCHEDULED: <2026-03-05 Thu> DEADLINE: <2026-03-06 Fri +10d>")
         ("03-05" "* * THU" "SCHEDULED: <2026-03-05 Thu +0d>")))
    (fixture-with (apply #'fixture-task task)
      (should (equal (agenda-test-days 14) expected))
      (should-not (buffer-modified-p)))))

(ert-deftest agenda-looks-as-it-does-for-orgs-own-repeats ()
  (dolist (future '(t next nil))
    (dolist (prefer-last '(nil t))
      (dolist (planning '("SCHEDULED: <2026-03-06 Fri 09:00-10:00%s>" "SCHEDULED: <2026-02-13 Fri%s -1d>"
                          "DEADLINE: <2026-02-20 Fri 17:00%s>"))
        (cl-flet ((looks (rule cookie)
                         (fixture-with (fixture-task rule (format planning cookie)
                                                     (format ":REPEAT_DEADLINE: %s" (string-prefix-p "D" planning)))
                           (let ((org-agenda-show-future-repeats future)
                                 (org-agenda-prefer-last-repeat prefer-last))
                             (agenda-test-looks 45)))))
          (should (equal (looks "* * FRI" "") (looks nil " +1w"))))))))

(ert-deftest agenda-without-rules-is-orgs-own ()
  (fixture-with (concat (fixture-task nil "SCHEDULED: <2026-03-02 Mon 09:00 +3d> DEADLINE: <2026-03-10 Tue +1w>"
                                      "<2026-03-05 Thu 12:00 +2d>")
                        (fixture-task nil "SCHEDULED: <2026-03-03 Tue .+2d/4d>" ":STYLE: habit"
                                      "- State \"DONE\" from \"TODO\" [2026-03-01 Sun 18:00]"))
    (let (on)
      (should (= 0 (fixture-requests (lambda () (setq on (agenda-test-looks 14))))))
      (goto-char (point-max))
      (insert (string-replace "Task" "Ruled" (fixture-task "0 7 * * *" "SCHEDULED: <2026-03-04 Wed 07:00>")))
      (cl-flet ((others () (seq-remove (lambda (line) (string-search "Ruled" (car line)))
                                       (agenda-test-looks 14))))
        (should (equal (others) on))
        (global-org-repeat-by-cron-mode -1)
        (should (equal (others) on))))))

(ert-deftest agenda-makes-few-requests-for-many-files ()
  (fixture-with ""
    (dotimes (file 8)
      (push (expand-file-name (format "%d.org" file)) org-agenda-files)
      (with-temp-file (car org-agenda-files)
        (dotimes (day 7)
          (insert (fixture-task (format "%d 9 * * %d" file day) "SCHEDULED: <2026-03-04 Wed>"
                                (if (zerop day) ":STYLE: habit" ":STYLE: plain"))))))
    (should (= 2 (fixture-requests
                  (lambda () (should (= (length (agenda-test-lines 29)) (+ 56 (* 48 4))))))))
    (should (= 1 (fixture-requests (lambda () (agenda-test-lines 7 "2030-01-01")))))))

(ert-deftest agenda-follows-edits-and-calendars ()
  (fixture-with (fixture-task "* * THU" "SCHEDULED: <2026-03-05 Thu>" ":REPEAT_SKIP: off")
    (let ((org-repeat-by-cron-calendars '(("off" "2026-03-12"))))
      (should (equal (agenda-test-days 21) "03-05 03-19")))
    (let ((org-repeat-by-cron-calendars '(("off" "2026-03-19"))))
      (should (equal (agenda-test-days 21) "03-05 03-12"))
      (save-window-excursion
        (org-agenda-list nil "2026-03-12" 'day)
        (search-forward "Task")
        (org-agenda-todo 'done))
      (should (equal (agenda-test-days 28) "03-12 03-26")))))

(ert-deftest agenda-survives-with-one-warning ()
  (let ((text (concat (fixture-task "* * FIR" "SCHEDULED: <2026-03-05 Thu +1d>")
                      (fixture-task "* * ZAT" "SCHEDULED: <2026-03-04 Wed>" ":STYLE: habit")
                      (fixture-task "* * FRI" "SCHEDULED: <2026-03-06 Fri>"))))
    (fixture-with text
      (should (equal (agenda-test-days 14) "03-04 03-05 03-06 03-13"))
      (should (= 1 (length fixture-warnings)))
      (should (string-match-p "plan.org:4: REPEAT_CRON: .*FIR" (car fixture-warnings))))
    (fixture-with (concat text "%%(diary-cron-date \"* * SUN\") Rest\n")
      (let ((org-repeat-by-cron-program "/no/such/program"))
        (should (equal (agenda-test-days 7) "03-04 03-05 03-06")))
      (should (= 1 (length fixture-warnings)))
      (should (equal (agenda-test-days 7) "03-04 03-05 03-06 03-08")))))

(ert-deftest habit-graph-takes-its-due-days-from-the-rule ()
  (let ((fixture-now "2026-03-16 08:00"))
    (pcase-dolist (`(,expected ,cookie ,done . ,lines)
                   '(("*...*..*...*..o...o.." " .+1d" (13 9 6 2))
                     ("*...*..*...*..o...o.." "" (13 9 6 2))
                     ("*...*..o!!!*..o...o.." " +1h" (13 6 2))
                     ("*...*..ooo!*..ooo.ooo" " .+1d/3d" (13 6 2))
                     ("*...*......*..o......" "" (13 6 2) ":REPEAT_SKIP: 2026-03-09 2026-03-20")))
      (fixture-with (apply #'fixture-task "* * MON,FRI" (format "SCHEDULED: <2026-03-16 Mon%s>" cookie)
                           ":STYLE: habit"
                           (append lines
                                   (mapcar (lambda (day)
                                             (format "- State \"DONE\" from \"TODO\" [2026-03-%02d Day 18:00]" day))
                                           done)))
        (should (equal (agenda-test-graphs) (list expected)))))))

(ert-deftest diary-rules-are-fetched-in-stretches ()
  (fixture-with (concat "* Dates\n%%(org-repeat-by-cron-diary \"* * FRIL\") Invoices\n"
                        "%%(diary-cron-date \"* * FRY\") Typo\n"
                        "* Sexp\n<%%(diary-cron-date \"0 9 1 * *\")>\n")
    (should (>= 6 (fixture-requests
                   (lambda () (should (equal (agenda-test-days 60) "03-27 04-01 04-24 05-01"))))))
    (should (= 1 (length fixture-warnings)))
    (should (equal (org-dlet ((date '(3 27 2026)) (entry "Invoices")) (diary-cron-date "* * FRIL" 'bold))
                   '(bold . "Invoices")))))

(ert-deftest agenda-shows-each-time-of-a-day-up-to-eight ()
  (fixture-with (fixture-task "0 8,20 * * *" "SCHEDULED: <2026-03-05 Thu 08:00>")
    (should (equal (agenda-test-days 3) "03-05@8:00 03-05@20:00 03-06@8:00 03-06@20:00")))
  (fixture-with (fixture-task "0 * * * FRI" "DEADLINE: <2026-03-06 Fri 00:00>" ":REPEAT_DEADLINE: t")
    (should (= 16 (length (agenda-test-lines 10))))))

(ert-deftest agenda-follows-what-the-program-says-is-moved ()
  (pcase-dolist
      (`(,expected . ,task)
       '(("03-06 03-13" "* * FRI" "DEADLINE: <2026-03-06 Fri>" ":REPEAT_DEADLINE: \"t\"")
         ("03-05 03-12" nil "SCHEDULED: <2026-03-05 Thu +1w>" ":REPEAT_DEADLINE: t")
         ("03-05 03-09" nil "SCHEDULED: <2026-03-05 Thu +2d>" ":REPEAT_SKIP: 2026-03-07" ":REPEAT_UNTIL: 2026-03-10")
         ("03-05 03-06 03-12 03-13" "* * THU" "SCHEDULED: <2026-03-05 Thu> DEADLINE: <2026-03-06 Fri>" ":REPEAT_LEAD: 1d")
         ("03-06 03-11 03-16" "5 days after completion" "SCHEDULED: <2026-03-06 Fri>")
         ("03-05" "* * THU" "SCHEDULED: <2026-03-05 Thu>" ":REPEAT_ENDED: 2026-03-01")))
    (fixture-with (apply #'fixture-task task)
      (should (equal (agenda-test-days 14) expected))
      (should-not fixture-warnings))))

(defun agenda-test-event (rule stamp &rest lines)
  "Return an event with RULE and the further properties LINES, and STAMP below."
  (string-replace "TODO " "" (apply #'fixture-task rule nil stamp lines)))

(ert-deftest events-look-as-they-do-with-a-repeater ()
  (dolist (future '(t next nil))
    (dolist (prefer-last '(nil t))
      (dolist (stamp '("<2026-02-04 Wed 19:00-21:00%s>" "<2026-03-06 Fri%s>"))
        (cl-flet ((looks (rule cookie)
                         (fixture-with (agenda-test-event rule (format stamp cookie))
                           (let ((org-agenda-show-future-repeats future)
                                 (org-agenda-prefer-last-repeat prefer-last))
                             (prog1 (mapcar (lambda (line)
                                              (cons (substring-no-properties line)
                                                    (mapcar (lambda (name) (get-text-property 0 name line))
                                                            '(day date type time-of-day duration face))))
                                            (agenda-test-lines 50 "2026-02-01"))
                               (should-not (buffer-modified-p)))))))
          (should (equal (looks "weekly" "") (looks nil " +1w"))))))))

(ert-deftest events-take-times-and-ends-from-their-schedule ()
  (pcase-dolist
      (`(,expected . ,event)
       '(("03-02@9:00 03-05@14:00 03-09@9:00" "0 9 * * MON; 0 14 * * THU" "<2026-03-02 Mon 09:00 +1d>")
         ("03-02 03-04" nil "<2026-02-28 Sat +2d>" ":REPEAT_COUNT: 3")
         ("03-01 03-07 03-08" "* * SAT" "<2026-02-21 Sat>--<2026-02-22 Sun>")))
    (fixture-with (apply #'agenda-test-event event)
      (should (equal (agenda-test-days 10 "2026-03-01") expected))))
  (fixture-with "* Choir <2026-02-25 Wed 19:00>\n:PROPERTIES:\n:REPEAT_CRON: 0 20 * * WED\n:END:\n"
    (should (equal (agenda-test-days 2) "03-04@20:00"))))

(ert-deftest diary-rules-show-their-times ()
  (fixture-with (concat "* Dates\n%%(diary-cron-date \"Thursdays at 8am and 8pm\") Pills\n"
                        "%%(diary-cron-date \"every other Friday starting 2026-02-27\") Glass\n"
                        "%%(diary-cron-date \"every other Monday\") Paper\n")
    (should (equal (agenda-test-days 10) "03-05@8:00 03-05@20:00 03-12@8:00 03-12@20:00 03-13"))
    (should (string-match-p "needs a day to count from" (car fixture-warnings)))))

(ert-deftest habit-parsed-for-other-code-has-the-rules-interval ()
  (pcase-dolist (`(,rule ,cookie ,expected) '(("* * FRI" "" (7 nil)) ("* * MON,FRI" " .+1d/3d" (4 6))))
    (fixture-with (fixture-task rule (format "SCHEDULED: <2026-03-06 Fri%s>" cookie) ":STYLE: habit")
      (let ((habit (org-habit-parse-todo)))
        (should (equal (list (nth 1 habit) (nth 3 habit)) expected))))))

(ert-deftest habit-that-other-code-parses-is-left-to-it ()
  (fixture-with (fixture-task "* * FRI" "SCHEDULED: <2026-03-06 Fri>" ":STYLE: habit")
    (let ((parser (lambda (&rest _) [its own])))
      (advice-add 'org-habit-parse-todo :override parser '((depth . 100)))
      (unwind-protect (should (equal (org-habit-parse-todo) [its own]))
        (advice-remove 'org-habit-parse-todo parser)))))

(ert-deftest habits-that-are-never-drawn-do-not-pile-up ()
  (fixture-with (fixture-task "* * FRI" "SCHEDULED: <2026-03-06 Fri>" ":STYLE: habit")
    (dotimes (_ 100) (org-habit-parse-todo))
    (garbage-collect)
    (should (< (hash-table-count (symbol-value 'org-repeat-by-cron--habits)) 50))))

(ert-deftest agenda-fault-of-one-entry-costs-the-others-nothing ()
  (pcase-dolist (`(,fault ,rule . ,lines)
                 '((nil "FREQ=WEEKLY;BYDAY=FR;UNTIL=20260306T170000Ｚ")
                   ("1 MiB" "* * FRI" ":REPEAT_SKIP: huge")
                   ("years of holidays" "25 DEC *" ":REPEAT_SKIP: xmas")))
    (fixture-with (concat (fixture-task "* * THU" "SCHEDULED: <2026-03-05 Thu>")
                          (apply #'fixture-task rule "SCHEDULED: <2026-03-06 Fri>" lines)
                          (fixture-task "* * SAT" "SCHEDULED: <2026-03-07 Sat>"))
      (let ((org-repeat-by-cron-calendars `(("xmas" (holiday-fixed 12 25 "Christmas"))
                                            ("huge" ,(concat "2026-01-01 " (make-string (* 1024 1024) ?x)))))
            (org-repeat-by-cron-max-search-year 500))
        (should (equal (agenda-test-days 14) "03-05 03-06 03-07 03-12 03-14"))
        (should (string-match-p (if fault (concat "\\`.*plan.org:6: .*" fault ".*\\'") "\\`\\'")
                                (string-join (org-repeat-by-cron-check) "\n")))))))

(ert-deftest agenda-skip-functions-see-an-entry-in-its-tree ()
  (let ((event (string-replace "* TODO" "**" (fixture-task "* * MON" nil "<2026-01-05 Mon>")))
        (task (concat "*" (fixture-task "0 8,20 * * TUE" "SCHEDULED: <2026-03-10 Tue 08:00>")))
        (under (lambda (title)
                 (lambda () (and (equal (car (org-get-outline-path)) title)
                                 (save-excursion (org-up-heading-safe))
                                 (org-entry-end-position))))))
    (pcase-dolist (`(,parent ,skipped ,expected) '(("Old" "Old" "") ("New" "Old" "03-09 03-10@8:00 03-10@20:00")
                                                   ("COMMENT Old" nil "") ("Old :ARCHIVE:" nil "")))
      (fixture-with (concat "* " parent "\n" event task)
        (dolist (option '(org-agenda-skip-function org-agenda-skip-function-global))
          (cl-progv (list option) (list (funcall under skipped))
            (should (equal (agenda-test-days 7) expected))))))))

;;; agenda-test.el ends here
