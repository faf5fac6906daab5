;;; save-test.el --- Files that the package saves  -*- lexical-binding: t; -*-

;;; Commentary:

;; It is Wednesday 2026-03-04 at 10:00.

;;; Code:

(require 'fixture)
(require 'org-repeat-by-cron-sync-files)

(defconst save-test-text
  (concat (string-replace "TODO" "DONE" (fixture-task "* * FRI" "CLOSED: [2026-02-28 Sat 18:20] SCHEDULED: <2026-02-27 Fri>"))
          "* Café, with no end of line")
  "A file with a task that was ticked on a phone.")

(defun save-test-bytes (file)
  "Return the bytes of FILE."
  (with-temp-buffer
    (set-buffer-multibyte nil)
    (insert-file-contents-literally file)
    (buffer-string)))

(defun save-test-write (file &optional coding)
  "Write `save-test-text' to FILE, in CODING."
  (let ((coding-system-for-write (or coding 'utf-8-unix)))
    (write-region save-test-text nil file nil 'silent)))

(defun save-test-synced-p (file)
  "Return non-nil if the task in FILE has come back."
  (string-prefix-p "* TODO Task" (save-test-bytes file)))

(defun save-test-batch (&rest files)
  "Run `org-repeat-by-cron-batch-sync' on FILES.  Return its exit code and output."
  (let* ((command-line-args-left files)
         (code nil)
         (output (with-output-to-string
                   (cl-letf (((symbol-function 'kill-emacs) (lambda (given) (setq code given))))
                     (org-repeat-by-cron-batch-sync)))))
    (cons code output)))

(defun save-test-failing (function fail-p body)
  "Call BODY while FUNCTION fills the disk half-way, on the word of FAIL-P.
That gets the call's arguments, and returns the file that is written.
Only the test's own folder fills up."
  (let* ((folder default-directory)
         (advice (lambda (original &rest args)
                   (if-let* ((file (apply fail-p args))
                             ((file-in-directory-p file folder)))
                       (progn (call-process "truncate" nil nil nil "-s" "9" file)
                              (signal 'file-error '("Write error" "No space left on device")))
                     (apply original args)))))
    (advice-add function :around advice)
    (unwind-protect (funcall body)
      (advice-remove function advice))))

(ert-deftest save-keeps-links-modes-and-coding ()
  (dolist (link '(make-symbolic-link add-name-to-file))
    (fixture-with ""
      (save-test-write "real.org" 'latin-1-dos)
      (set-file-modes "real.org" #o640)
      (funcall link "real.org" "link.org")
      (should (equal (car (save-test-batch "link.org")) 0))
      (should (save-test-synced-p "real.org"))
      (should (file-equal-p "real.org" "link.org"))
      (should (= (file-modes "real.org") #o640))
      (should (string-suffix-p "\r\n* Caf\351, with no end of line" (save-test-bytes "real.org")))
      (should (equal (directory-files "." nil "[a-z]") '("link.org" "plan.org" "real.org"))))))

(ert-deftest save-that-fails-half-way-leaves-the-file-whole ()
  (pcase-dolist (`(,linked ,function ,fail-p)
                 `((nil write-region ,(lambda (_start _end file &rest _) file))
                   (t write-region ,(lambda (_start _end file &rest _) file))
                   (t copy-file ,(lambda (from to &rest _) (and (save-test-synced-p from) to)))))
    (fixture-with ""
      (save-test-write "tasks.org")
      (when linked (add-name-to-file "tasks.org" "twin.org"))
      (let* ((before (cons (save-test-bytes "tasks.org") (directory-files ".")))
             (outcome (save-test-failing function fail-p (lambda () (save-test-batch "tasks.org")))))
        (should (equal (car outcome) 1))
        (should (string-match-p "tasks.org: not saved: .*No space left" (cdr outcome)))
        (should (equal (cons (save-test-bytes "tasks.org") (directory-files ".")) before))))))

(ert-deftest save-passes-over-conflict-copies ()
  (let ((copies '("a.sync-conflict-20260304-101010-ABCDEFG.org" "a (Laptop's conflicted copy 2026-03-04).org"
                  "a (conflicted copy 2026-03-04 101010).org" "a_conflict-20260304-101010.org"
                  "a (In Konflikt stehende Kopie von Laptop 2026-03-04).org" "a (Case Conflict).org"))
        (others '("conflict.org" "team (conflict resolution).org" "a (2026-03-04).org")))
    (fixture-with ""
      (mapc #'save-test-write (append copies others))
      (pcase-let ((`(,code . ,output) (apply #'save-test-batch (append copies others))))
        (should (= code 0))
        (dolist (file copies) (should (string-search (concat file ": passed over") output))))
      (should (equal (seq-filter #'save-test-synced-p (append copies others)) others))
      (let ((org-repeat-by-cron-auto-sync t) (org-agenda-files (list (expand-file-name (car copies)))))
        (should-not (buffer-modified-p (find-file-noselect (car copies))))))))

(ert-deftest save-after-a-sync-unasked ()
  (let ((org-repeat-by-cron-auto-sync 'save))
    (fixture-with save-test-text
      (should (save-test-synced-p "plan.org"))
      (should-not (buffer-modified-p))
      (save-test-write "plan.org")
      (revert-buffer t t)
      (should (save-test-synced-p "plan.org"))
      (should (verify-visited-file-modtime))
      ;; Another hook's edit is for the user to save.
      (save-test-write "plan.org")
      (let ((find-file-hook (cons (lambda () (save-excursion (goto-char (point-max)) (insert "!"))) find-file-hook)))
        (revert-buffer t t))
      (should (string-prefix-p "* TODO" (fixture-text)))
      (should-not (save-test-synced-p "plan.org"))
      (save-test-write "plan.org")
      (save-test-failing 'write-region (lambda (_start _end file &rest _) file) (lambda () (revert-buffer t t)))
      (should (buffer-modified-p))
      (should (equal (save-test-bytes "plan.org") (encode-coding-string save-test-text 'utf-8)))
      (should (string-match-p "not saved: .*No space" (car fixture-warnings))))))

(ert-deftest save-names-why-a-file-is-left ()
  (fixture-with ""
    (save-test-write "locked.org")
    (set-file-modes "locked.org" #o444)
    (let ((outcome (save-test-batch "locked.org")))
      (should (equal (car outcome) 1))
      (should (string-match-p "locked.org:1: The file is read-only" (cdr outcome))))
    (make-directory "folder.org")
    (fixture-should-refuse "a folder" (lambda () (org-repeat-by-cron--sync-file "folder.org")))))

(ert-deftest save-is-not-denied-when-only-a-later-hook-fails ()
  (fixture-with ""
    (save-test-write "tasks.org")
    (let ((after-save-hook (list (lambda () (error "Boom")))))
      (should (string-search "saved, but a hook failed: Boom" (cdr (save-test-batch "tasks.org")))))
    (should (save-test-synced-p "tasks.org"))))

;;; save-test.el ends here
